import { expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { list, read, write, rhostar } = sandbox();

test("on eight machines the search reaches a queue, and fails fifo", () => {
  const { status, json } = rhostar(
    "audit --machines 8 --sizes 1,100 --weights 1,100 --max-jobs 12 --horizon 3 --policy fifo --max-ratio 1.01 --instances 300 --json",
  );
  expect([status, json.ratioValue > 10.88, json.reachedQueue]).toEqual([1, true, true]);
});

test.each([
  ["--machines 64 --policy fifo --out wide.json", "wide.json"],
  [
    "--environment related --speeds 1,3 --objective power --exponent 2 --policy spt --out power.csv",
    "power.csv",
  ],
  [
    "--environment rigid --machines 4 --objective flow --policy easy --out rigid.json",
    "rigid.json",
  ],
])("with no class, audit %s saves an instance that repeats with no flag", (flags, file) => {
  const { json } = rhostar(`audit ${flags} --instances 400 --json`);
  const again = rhostar(`simulate ${file} --policy ${json.policy} --json`).json;
  expect([json.seemsUnbounded, again.objective, again.cost]).toEqual([
    true,
    json.objective,
    json.cost,
  ]);
  expect(again.ratio / json.ratioValue).toBeGreaterThan(1 - 1e-6);
});

test("a search that reached no queue does not pass", () => {
  const line = "audit --machines 3 --sizes 1,2 --horizon 2 --policy fifo --max-ratio 9";
  const [cut, small] = [
    rhostar(`${line} --max-jobs 4 --time-limit 0.000001`),
    rhostar(`${line} --max-jobs 3`),
  ];
  expect([cut.status, small.status]).toEqual([1, 0]);
  for (const { stdout } of [cut, small]) {
    expect([stdout.includes("Inconclusive"), stdout.includes("Passed")]).toEqual([true, false]);
  }
});

test("a kept instance fails a later audit that would not find it", () => {
  rhostar("audit --policy fifo --instances 50 --regressions kept");
  rhostar("audit --policy fifo --instances 50 --regressions kept --machines 2");
  expect(list("kept")).toHaveLength(2);
  const line = "audit --sizes 1 --max-jobs 2 --horizon 1 --policy fifo --max-ratio 2 --json";
  const { status, json, stderr } = rhostar(`${line} --regressions kept`);
  expect([rhostar(line).status, status, json.regression]).toEqual([
    0,
    1,
    expect.stringMatching(/^kept/),
  ]);
  expect(stderr).toContain("skipped 1 instance for other machines");
});

test("a module's exception shows its own line, and what it logs leaves the JSON alone", () => {
  write(
    "noisy.ts",
    `console.log("loaded");
     export function priority(job: { size: number }): number {
       console.log("asked");
       if (job.size > 3) throw new Error("too long");
       return 0;
     }`,
  );
  const { json, stderr } = rhostar(
    "audit --sizes 1,4 --max-jobs 2 --horizon 1 --policy noisy.ts --json",
  );
  expect(json.flaw).toBe("it throws: too long (at noisy.ts:4)");
  expect(stderr).toMatch(/loaded[^]*asked/);
});

test("the JUnit file has errors, times and distinct names, and the summary keeps a name as text", () => {
  write("a|<b>.ts", "export const priority = () => 0;");
  rhostar(
    "audit --sizes 1,4 --max-jobs 2 --horizon 1 --policy fifo,fifo --policy a|<b>.ts --max-ratio 1.1 --junit a.xml --summary a.md",
  );
  expect(read("a.xml")).toMatch(
    /<testsuite name="[^"]+" tests="3" failures="3" errors="0" time="[\d.]+">/,
  );
  expect(new Set(read("a.xml").match(/<testcase [^>]*(?= time="[\d.]+")/g)).size).toBe(3);
  expect(read("a.md")).toContain(
    "| a&#124;&#60;b&#62;&#46;ts | Failed | 1.5 | completion | all 14 |",
  );
});
