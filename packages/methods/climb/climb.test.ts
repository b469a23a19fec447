import { expect, test } from "vitest";
import { Climber } from "./climber.ts";
import { Random } from "./random.ts";
import { tuneNumbers } from "./tune-numbers.ts";

/** A rise of 10 is a gain, and a smaller one is only worth a move. */
const rules = {
  judge: (next, current) => (next >= current + 10 ? "gain" : next > current ? "drift" : "stay"),
  patience: 3,
};

/** How many of these points a climber considers before it is stuck. */
function triesOf(climber, points) {
  return 1 + points.findIndex((point) => (climber.consider(point), climber.isStuck));
}

test("a climber moves unless its judge says to stay", () => {
  const climber = new Climber(0, rules);
  const judgements = [10, 11, 5, undefined].map((point) => climber.consider(point));
  expect(judgements).toEqual(["gain", "drift", "stay", "stay"]);
  expect(climber.current).toBe(11);
});

test("only a gain renews its patience", () => {
  expect(triesOf(new Climber(0, rules), [1, undefined, 0, 0, 0, 0])).toBe(3);
  expect(triesOf(new Climber(0, rules), [0, 0, 10, 0, 0, 0, 0])).toBe(6);
});

test("tries in its grace cost no patience, whether or not they gain", () => {
  expect(triesOf(new Climber(0, rules, 2), [0, 0, 0, 0, 0, 0])).toBe(5);
  expect(triesOf(new Climber(0, rules, 2), [10, 0, 0, 0, 0, 0])).toBe(5);
});

test("a restart takes a worse point, and renews its patience", () => {
  const climber = new Climber(50, rules);
  triesOf(climber, [0, 0, 0]);
  climber.restart(1);
  expect(climber.current).toBe(1);
  expect(triesOf(climber, [0, 0, 0, 0])).toBe(3);
});

const tuning = { changes: 200, step: 1, adaptation: { gain: 2, miss: 0.5 }, mayGoOn: () => true };

test("tuning lengthens its step after a gain, shortens it after a miss, and stops when told", () => {
  const [ratios, steps] = [[2, 2, 1, 3, 4], []];
  const best = tuneNumbers(
    { ratio: 1 },
    { ...tuning, mayGoOn: () => steps.length < 4 },
    (_, step) => ({
      ratio: ratios[steps.push(step) - 1],
    }),
  );
  expect(steps).toEqual([1, 2, 1, 0.5]);
  expect(best).toEqual({ ratio: 3 });
});

test("tuning finds a peak from a step that is far too short, and one seed gives one result", () => {
  const at = (x) => ({ x, ratio: -Math.abs(x - 7) });
  const peak = () => {
    const random = new Random("0");
    const slow = { ...tuning, step: 1e-3, adaptation: { gain: 1.5, miss: 0.87 } };
    return tuneNumbers(at(0), slow, ({ x }, step) => at(x + step * random.normal())).x;
  };
  expect(peak()).toBeCloseTo(7, 2);
  expect(peak()).toBe(peak());
});
