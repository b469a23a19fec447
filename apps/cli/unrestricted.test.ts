import { expect, test } from "vitest";
import { sandbox, value } from "./sandbox.test-helper.ts";

const { rhostar, read, write, list, expectRefusal } = sandbox();

test.each([
  [1, 2, "2"],
  [3, 1.89, "62987/40000"],
  [4, 1.86, "1529663/1000000"],
  [8, 1.79, "184501/125000"],
  [64, 1.75, null],
])("--machines %i is guaranteed %d", (machines, upper, lower) => {
  const { json, status } = rhostar(
    `search --unrestricted --machines ${machines} --out ${machines} --json`,
  );
  expect([status, value(json.upper)]).toEqual([0, expect.closeTo(upper, 9)]);
  expect(json).toMatchObject({ lower, upperCovers: "all", optimum: "exact", checked: true });
  expect(json.gapClosed).toBeUndefined();
  expect(json.published.upper.ratio).toBe(machines === 1 ? "2" : "2.11");
  expect(list(`${machines}`)).toEqual(lower ? ["adversary.json", "map.json"] : ["map.json"]);
  expect(rhostar(`verify ${machines}/map.json --json`).json).toMatchObject({
    valid: true,
    ratio: json.upper,
    upperCovers: "all",
  });
});

test("epsilon is met on one machine, and elsewhere the search says how far it got", () => {
  const closed = (flags) =>
    rhostar(`search --unrestricted ${flags} --value-only --json`).json.gapClosed;
  expect(closed("--epsilon 1/100")).toBe(true);
  expect(closed("--machines 3 --epsilon 1/2")).toBe(true);
  expect(closed("--machines 3 --epsilon 1/6")).toBe(false);
  expect(closed("--machines 5 --epsilon 1")).toBe(false);
  const { stdout } = rhostar("search --unrestricted --machines 3 --epsilon 1/6 --value-only");
  expect(stdout).toMatch(/Open: the upper bound is 1.2003 times the lower/);
});

test.each([
  ["--machines 2 --preemptive --rule head-start", "163/100", /let a more urgent one interrupt it/],
  ["--environment related --speeds 1,2", "2257/1000", /on the fast machine/],
])("%s has the ratio %s, and its module meets the atlas's adversary", (machines, upper, rule) => {
  const { json } = rhostar(`search --unrestricted ${machines} --out own --report own.html --json`);
  expect(json).toMatchObject({ upper, upperCovers: "all", checked: true });
  expect(rhostar("verify own/map.json --json").json).toMatchObject({ valid: true, ratio: upper });
  rhostar("codegen own/map.json --out own.ts");
  expect(read("own.ts").replaceAll("\n * ", " ")).toMatch(rule);
  const duel = rhostar("simulate own/adversary.json --policy own.ts --json").json;
  expect(duel.certified).toBe(true);
  expect(duel.ratio).toBeGreaterThanOrEqual(value(json.lower) - 1e-9);
  expect(duel.ratio).toBeLessThanOrEqual(value(upper));
});

test("simulate, audit, sweep and the reports take a proved rule", () => {
  rhostar("search --unrestricted --out rule");
  const { stdout } = rhostar("search --unrestricted --machines 5 --out rule --report five.html");
  expect(stdout).toContain("adversary.json beside it is from an earlier search");
  expect(read("five.html")).toMatch(/On every instance[^]*on a hard instance[^]*2\.11/);

  write("jobs.csv", "id,release,size\na,0,10\n");
  const alpha = value(JSON.parse(read("rule/map.json")).rule.alpha);
  const replay = rhostar("simulate jobs.csv --policy rule/map.json --policy ad-swpt --json").json;
  expect(replay.policies).toMatchObject([
    { cost: expect.closeTo(10 + 2 / alpha, 9), certified: true },
    { cost: 12 },
  ]);
  const finite = "--machines 5 --sizes 1,4 --max-jobs 3 --horizon 1";
  expect(rhostar(`audit ${finite} --policy rule/map.json --max-ratio 2`).status).toBe(0);
  expect(rhostar(`audit ${finite} --policy rule/map.json --max-ratio 1.1`).status).toBe(1);

  expect(rhostar("sweep --unrestricted --machines 1,8 --out swept --json").json.rows).toMatchObject(
    [
      { upper: "2", upperCovers: "all", checked: true },
      { upper: "179/100", lower: "184501/125000", status: "solved" },
    ],
  );
});

test("a class's search and codegen say that their guarantee is for the class alone", () => {
  const line = "search --machines 2 --sizes 1,4 --max-jobs 3 --horizon 1 --out class";
  const pointer = /This class alone[^]*rhostar search --unrestricted --machines 2/;
  expect(rhostar(line)).toMatchObject({
    stdout: expect.stringMatching(pointer),
    stderr: expect.not.stringContaining("dilemma"),
  });
  expect(rhostar(`${line} --json`).json.upperCovers).toBe("class");
  expect(rhostar("verify class/map.json --json").json.upperCovers).toBe("class");
  expect(rhostar("codegen class/map.json --out class.ts").stdout).toMatch(pointer);

  const forged = JSON.parse(read("class/map.json"));
  write("forged.json", JSON.stringify({ ...forged, problem: { unrestricted: true, machines: 2 } }));
  expect(rhostar("verify forged.json --json").json.valid).toBe(false);
});

test.each([
  "--machines 8 --max-jobs 2 --epsilon 1/2",
  "--machines 2 --max-jobs 2 --sizes 1,4 --horizon 2",
  "--max-jobs 3 --sizes 1,4 --horizon 0",
])("search %s warns that there is no dilemma", (flags) => {
  expect(rhostar(`search ${flags} --value-only`).stderr).toMatch(
    /poses no dilemma.*--unrestricted/,
  );
});

test.each([
  ["--sizes 1,4", /--sizes: sizes describes a class.* is offered for/],
  ["--types 1:2", /types describes a class/],
  ["--horizon 3", /--horizon: horizon describes a class/],
  ["--max-jobs 3", /maxJobs describes a class/],
  ["--epsilon 1/2 --window 9", /window describes a class/],
  ["--preemptive --splits 2", /splits describes a class/],
  ["--randomized", /--randomized: .*offered for deterministic/],
  [
    "--environment batch",
    /batch is a model of operations, and has no guarantee.*finite class.*hunt/,
  ],
  ["--rule budgte", /--rule: .*not offered.*Did you mean budget/],
  ["--rule wsrpt --value-only", /--rule: the wsrpt rule has no proof for these machines/],
  [
    "--environment unrelated --rule budget --value-only",
    /the budget rule has no proof for these machines/,
  ],
  ["--environment identical --speeds 1,2", /related/],
  ["--at-least 3/2", /--at-least looks for an adversary in a class/],
])("--unrestricted %s is refused", (flags, message) => {
  expectRefusal(`search --unrestricted ${flags} --out refused`, message);
});

test("a class takes no rule", () => {
  expectRefusal("search --epsilon 1/2 --rule budget --out refused", /--rule: .*set unrestricted/);
});

test("a search says what its rule does", () =>
  expect(rhostar("search --unrestricted --out worded").stdout).toMatch(/^Rule +\S+\n +Take the/m));
