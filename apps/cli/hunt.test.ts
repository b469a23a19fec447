import { readFileSync } from "node:fs";
import { exact } from "@rhostar/core";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { read, write, rhostar, expectRefusal } = sandbox();
write("restricted.ts", readFileSync("docs/examples/restricted.ts"));

test("a hunt repeats exactly on any number of threads, and keeps the best certificate", () => {
  const hunt = "hunt --machines 3 --seed 7";
  const { status, json } = rhostar(`${hunt} --trials 200 --threads 1 --out one --json`);
  expect([status, json.status, exact(json.lower).gt(1.57)]).toEqual([0, "done", true]);
  expect(rhostar("verify one/adversary.json --json").json).toMatchObject({
    ratio: json.lower,
    lowerBinds: "all",
  });
  const text = read("one/adversary.json");
  rhostar(`${hunt} --trials ${json.trial} --threads 3 --out two`);
  expect(read("two/adversary.json")).toBe(text);

  expect(rhostar(`${hunt} --trials 2 --out one`).stdout).toMatch(/By an earlier run/);
  expectRefusal("hunt --machines 2 --out one", /about another problem/);
  expectRefusal(`${hunt} --unweighted --out one`, /about another problem/);
  expect(read("one/adversary.json")).toBe(text);
});

test("a hunt over classes repeats exactly too", () => {
  const hunt = "hunt --environment related --speeds 1,2 --seed 7";
  const { trial } = rhostar(`${hunt} --trials 100 --out first --json`).json;
  rhostar(`${hunt} --trials ${trial} --out again`);
  expect(read("again/adversary.json")).toBe(read("first/adversary.json"));
});

test("traps are played against a policy, and shown in a report", () => {
  rhostar("hunt --machines 2 --unweighted --trials 40 --out traps");
  expect(rhostar("verify traps/adversary.json").stdout).toMatch(/1\.5460[^]*have one weight/);
  const play = "simulate traps/adversary.json --policy wspt --report traps.html --json";
  expect(rhostar(play).json.ratio).toBeGreaterThan(1.546);
  expect(read("traps.html")).toMatch(/of them starts before time[^]*a burst of tiny jobs/);
});

test("a hunt starts from a class", () => {
  const { status, json } = rhostar(
    "hunt --types 4:1,0:1000 --horizon 4 --max-jobs 2 --trials 20 --out from --json",
  );
  expect([status, exact(json.lower).gte(1.75)]).toEqual([0, true]);
});

test("a hunt's time limit is no failure, once it has a bound", () => {
  rhostar("hunt --trials 20 --out timed");
  const { status, json } = rhostar("hunt --time-limit 1 --out timed --json");
  expect([status, json.stoppedBy]).toEqual([0, "time"]);
});

test.each([
  "--preemptive --trials 4",
  "--randomized --trials 20",
  "--environment unrelated --trials 60",
  "--machines 2 --unweighted --trials 20",
  "--machines 5 --trials 20",
  "--plugin restricted.ts --environment restricted --trials 20",
])("hunt %s finds a bound that binds all", (flags) => {
  const out = flags.replaceAll(/\W/g, "");
  const { lower } = rhostar(`hunt ${flags} --out ${out} --json`).json;
  expect(exact(lower).gt(1)).toBe(true);
  expect(rhostar(`verify ${out}/adversary.json --json`).json).toMatchObject({
    ratio: lower,
    lowerBinds: "all",
  });
});

test("a box certificate is played against policies, and shown in a report", () => {
  const problem = "--preemptive --types 1:1,2:2,1:2,1:4 --max-jobs 4 --horizon 2 --binds all";
  const { lower } = rhostar(`search ${problem} --out boxes --report boxes.html --json`).json;
  expect(read("boxes.html")).toMatch(/and looks again at time[^]*If job \d/);
  const { policies } = rhostar(
    "simulate boxes/adversary.json --policy srpt,wspt,wsrpt,fifo --json",
  ).json;
  expect(exact(lower).gt(1.05)).toBe(true);
  for (const { ratio } of policies) {
    expect(ratio).toBeGreaterThanOrEqual(exact(lower).valueOf() - 1e-9);
  }
});

test.each([
  ["hunt --environment related --speeds 1,2 --preemptive", /on identical machines/],
  ["hunt --randomized --redis unused", /--redis: .*no trials to share/],
  ["hunt --sizes 1,2", /maxJobs is missing/],
  ["search --epsilon 1 --binds most", /--binds/],
])("%s ends with code 2 and one line", expectRefusal);
