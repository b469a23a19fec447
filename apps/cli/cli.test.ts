import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { folder, read, write, rhostar, expectRefusal } = sandbox();

describe("from a problem to a schedule", () => {
  let searched;
  beforeAll(() => {
    write("problem.yaml", "sizes: [1, 4]\nmaxJobs: 2\nhorizon: 4\n");
    write("jobs.csv", "id,release,size\nlong,0,4\nshort,1,1\n");
    searched = rhostar("search problem.yaml --max-jobs 3 --out finite --json");
  });

  test("search lays flags over the file, and keeps progress off standard output", () => {
    expect(searched.json).toMatchObject({
      status: "solved",
      lower: "5/4",
      upper: "5/4",
      lowerBinds: "all",
      optimum: "exact",
      checked: true,
    });
    expect(searched.stderr).toMatch(/Solving the game/);
    expect(readdirSync(join(folder, "finite"))).toEqual(["adversary.json", "map.json"]);
  });

  test("its summary gives the class, both bounds with their scope, the files and what is next", () => {
    const { stdout } = rhostar("search --epsilon 1/2 --size-exponents -4,1 --out endless");
    expect(stdout.replace(/\s+/g, " ")).toMatch(
      /One machine.*1\.2284.*No deterministic.*1\.2364.*nothing of other instances.*Closed.*map\.json.*rhostar codegen/,
    );
  });

  test("--value-only writes nothing, and says that it is unchecked", () => {
    const line = "search --machines 2 --types 3:1,0:9 --max-jobs 3 --horizon 2 --threads 1";
    expect(rhostar(`${line} --value-only --out none --json`).json.checked).toBe(false);
    expect(existsSync(join(folder, "none"))).toBe(false);
  });

  test.each([
    "--epsilon 1/2 --machines 2",
    "--sizes 1,2 --max-jobs 5 --horizon 2 --machines 2 --preemptive",
  ])("the same command writes the same bytes: %s", (problem) => {
    const [first, second] = ["first", "second"].map((out) => {
      rhostar(`search ${problem} --out ${out}`);
      rhostar(`codegen ${out}/map.json --out ${out}/dispatcher.ts`);
      return ["map.json", "adversary.json", "dispatcher.ts"].map((name) => read(`${out}/${name}`));
    });
    expect(second).toEqual(first);
  });

  test.each([
    ["map", "6/5"],
    ["adversary", "4/3"],
  ])("verify accepts the %s, and refuses it with the ratio %s", (name, ratio) => {
    expect(rhostar(`verify finite/${name}.json --json`)).toMatchObject({
      status: 0,
      json: { valid: true, ratio: "5/4" },
    });
    write("forged.json", JSON.stringify({ ...JSON.parse(read(`finite/${name}.json`)), ratio }));
    expect(rhostar("verify forged.json --json")).toMatchObject({
      status: 1,
      json: { valid: false },
    });
  });

  test("codegen --check compares, and a forged map is not compiled", () => {
    const check = () => rhostar("codegen finite/map.json --out module.ts --check").status;
    expect(check()).toBe(1);
    rhostar("codegen finite/map.json --out module.ts");
    expect(check()).toBe(0);
    const good = read("module.ts");
    write("forged.json", JSON.stringify({ ...JSON.parse(read("finite/map.json")), ratio: "1" }));
    expect(rhostar("codegen forged.json --out module.ts").status).toBe(1);
    expect(read("module.ts")).toBe(good);
  });

  test("a map and its module give one schedule, whatever the file's encoding", () => {
    rhostar("codegen finite/map.json --out policy.ts");
    write("wide.csv", Buffer.from(`\ufeff${read("jobs.csv")}`, "utf16le"));
    const { json } = rhostar("simulate jobs.csv --policy finite/map.json --json");
    expect(json).toMatchObject({
      optimum: 8,
      lowerBound: 8,
      certified: true,
      ratio: json.cost / 8,
    });
    expect(json.ratio).toBeLessThanOrEqual(5 / 4);
    expect(rhostar("simulate wide.csv --policy policy.ts --json").json).toEqual({
      ...json,
      policy: "policy.ts",
    });
  });

  test.each([
    ["search missing.json", /missing\.json: cannot be read: there is no such file/],
    ["search problem.yaml --max-jobs many", /--max-jobs: maxJobs is "many"/],
    ["search problem.yaml --max-job 2", /--max-job.*--max-jobs/],
    [
      "search problem.yaml --environment cloud",
      /"cloud" is unknown. Use one of: identical, related, unrelated/,
    ],
    ["search problem.yaml --out jobs.csv", /jobs\.csv: cannot be created/],
    ["search jobs.csv", /jobs\.csv: not a problem/],
    ["verify problem.yaml", /problem\.yaml: not a certificate/],
    ["verify finite", /finite: cannot be read: it is a folder/],
    ["codegen finite/adversary.json --out a.ts", /not an algorithm/],
    ["codegen finite/map.json --out finite/map.json", /no name for a new TypeScript module/],
    ["simulate jobs.csv", /--policy/],
    ["simulate jobs.csv --policy finite/map.json --machines 2", /made for 1 machine/],
    ["serach", /serach.*search/],
    [
      "search --environment related --speeds 1,0 --epsilon 1",
      /--speeds: speeds is \[1,0\].*above 0/,
    ],
    ["search --environment related --epsilon 1", /speeds is missing/],
    [
      "search --environment unrelated --types [null,null]:1 --max-jobs 2 --horizon 1",
      /can never run/,
    ],
    [
      "search --environment unrelated --types [1,2,3]:1 --max-jobs 2 --horizon 1",
      /3 sizes for 2 machines/,
    ],
    ["search --environment unrelated --machines 99 --epsilon 1", /over 4096 job types/],
  ])("%s ends with code 2 and one line", expectRefusal);
});

test("constants sets the paper's beside the class of search", () => {
  const { json } = rhostar("constants --epsilon 1/2 --machines 1 --json");
  expect(json).toMatchObject({ s: 17, gamma: 17 * json.K, problem: { window: 5, maxJobs: 2 } });
  expectRefusal("constants --epsilon 1", /--epsilon: epsilon is 1.*below 1/);
});

test("simplify shows each step, and leads back to a schedule of the given jobs", () => {
  write("mixed.csv", "id,release,size\nlong,0,5\na,100,0.1\nb,100,0.2\nc,100,0.1\n");
  const { steps, jobs, restored } = rhostar("simplify mixed.csv --epsilon 1/2 --json").json;
  expect(steps[0].optimum).toBeCloseTo(5 + 100.1 + 100.2 + 100.4, 9);
  expect(steps.find(({ name }) => name === "pack tiny jobs")).toMatchObject({
    changed: 3,
    jobs: 2,
  });
  expect(jobs[0]).toEqual({ id: "long", release: 1.5 ** 3, size: 1.5 ** 4, weight: 1 });
  expect(restored.segments.map(({ job }) => job).sort()).toEqual(["a", "b", "c", "long"]);
  expect(rhostar("simplify mixed.csv --epsilon 1/2").stdout).toMatch(
    /round geometrically +2\.1 +4 +4/,
  );
});
