import { readFileSync } from "node:fs";
import { parseCertificate } from "@rhostar/checker";
import { machinesOf } from "@rhostar/codegen";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { methodOf } from "./methods.ts";

const stored = (name) =>
  Effect.runSync(
    parseCertificate(readFileSync(new URL(`atlas/${name}.json`, import.meta.url), "utf8"), name),
  );

test.each(["two-identical", "eight-identical"])(
  "the picture of the rule for %s shows where its dispatcher starts a lone job",
  (name) => {
    const map = stored(`maps/${name}`);
    const machines = machinesOf(map.class);
    const { limit } = methodOf(map).portray(map, machines).picture;
    const dispatcher = methodOf(map).replay(map).create(machines, Math.random);
    dispatcher.submit({ id: "a", release: 0, size: 1 });
    const start = dispatcher.decide(0).until;
    const [x, y] = limit[1];
    expect(start).toBeCloseTo(name === "two-identical" ? 1 / y : x / y / machines.count, 9);
  },
);

test("a strategy of traps is told in sentences, in its units", () => {
  const adversary = stored("certificates/two-identical");
  const [opening, first, second] = methodOf(adversary).describe(adversary).items;
  expect(methodOf(adversary).units(adversary)).toEqual({ time: 1e7, weight: 1 });
  expect(opening.text).toMatch(/^At time 0, the adversary releases 2 jobs \(size 1, weight 1\)\./);
  expect([first.when, second.when]).toEqual([
    "If the first of them starts before time 0.45774",
    "If the second of them starts before time 0.8932",
  ]);
});
