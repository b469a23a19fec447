import { Effect } from "effect";
import { expect, test } from "vitest";
import { check } from "./check.ts";
import { parseCertificate } from "./decoding/parse.ts";
import { STRATEGY } from "./kinds/adversary/forgeries.test-helper.ts";

const proof = STRATEGY;

const checked = (changes) =>
  Effect.runSync(
    Effect.flatMap(parseCertificate(JSON.stringify({ ...proof, ...changes }), "proof"), check),
  );

test("a strategy proves the least ratio of its leaves, and no more", () => {
  expect(checked({ ratio: "3/2" })).toMatchObject({ side: "lower", lowerBinds: "all" });
  expect(() => checked({ ratio: "22/13" })).toThrow(/better than the 3\/2/);
});

test("a strategy for machines without preemption does not bind those with it", () => {
  const changes = {
    ratio: "3/2",
    problem: { ...proof.problem, preemptive: true },
    class: { ...proof.class, preemptive: true },
  };
  expect(() => checked(changes)).toThrow(/no answer to the reply with work left \[1\/2\]/);
});

test("a class that its problem does not give is refused", () => {
  const problem = { ...proof.problem, types: [{ size: 3 }, { size: 0, weight: 10 }] };
  expect(() => checked({ ratio: "3/2", problem })).toThrow(/its problem gives types/);
});

test("an unknown environment is checked on the class as listed, and the claim says so", () => {
  const elsewhere = (problem) => ({
    ratio: "3/2",
    problem: { ...proof.problem, environment: "mine", colour: "red", ...problem },
    class: { ...proof.class, environment: "mine" },
  });
  expect(checked(elsewhere({})).menuDerived).toBe(false);
  expect(() => checked(elsewhere({ horizon: 2 }))).toThrow(/its problem gives dates/);
});

test.each(["Identical", " identical", "IDENTICAL\t"])(
  "%j is the classic environment",
  (environment) => {
    const spelled = (problem) => ({
      ratio: "3/2",
      problem: { ...proof.problem, environment, ...problem },
      class: { ...proof.class, environment },
    });
    expect(checked(spelled({})).menuDerived).toBe(true);
    expect(() => checked(spelled({ machines: 2 }))).toThrow(/its problem gives machines 2/);
    expect(() => checked(spelled({ types: [{ size: 2 }] }))).toThrow(/its problem gives types/);
  },
);

test("no number in a certificate is rounded", () => {
  const written = (from, to) => {
    const text = JSON.stringify({ ...proof, ratio: "3/2" }).replace(from, to);
    return () => Effect.runSync(Effect.flatMap(parseCertificate(text, "proof"), check));
  };
  expect(written('"3/2"', "1.5")().side).toBe("lower");
  expect(written('"3/2"', "1.50000000000000001")).toThrow(/better than the 3\/2/);
  expect(written('"next":1', '"next":1.00000000000000001')).toThrow(/is damaged/);
  expect(written("[0,0,0,2]", "[0,0,9007199254740993,9007199254740995]")).toThrow(/better than/);
});
