import { expect, test } from "vitest";
import { dependsOn, isLinear } from "./form.ts";
import { withExponent } from "./formula.ts";

const sumOf = (cost) => ({ name: "mine", combine: "sum", cost });

test.each([
  ["completion - release", true],
  [String.raw`completion - \u0072elease`, true],
  [String.raw`max(1, completion / (1 + releas\u{65} ** 2))`, true],
  ["completion /* since its release */", false],
])("whether %s depends on the release is %s", (cost, depends) => {
  expect(dependsOn(sumOf(cost), "release")).toBe(depends);
});

test.each([
  ["weight*completion", true],
  ["(completion - release - duration) * weight", true],
  ["duration + completion * weight - release * weight", true],
  ["completion", false],
  ["weight + completion", false],
  ["(weight + 1) * completion", false],
  ["weight * weight * completion", false],
  ["weight * completion * weight", false],
  ["weight * completion / duration", false],
  ["weight * (completion + completion)", false],
  ["weight * (9 - completion)", false],
  ["weight * completion ** 2", false],
  ["weight * max(0, completion - 3)", false],
  ["weight * completion + (completion > 3)", false],
])("whether %s is linear is %s", (cost, linear) => {
  expect(isLinear(sumOf(cost))).toBe(linear);
  expect(isLinear({ ...sumOf(cost), combine: "max" })).toBe(false);
});

test("the exponent takes the place of a name, and of no other text", () => {
  const text = String.raw`exponent * completion ** \u0065xponent // no exponent`;
  expect(withExponent(text, 3)).toBe("3 * completion ** 3 // no exponent");
  expect(() => withExponent("completion * 1exponent", 3)).toThrow(SyntaxError);
  expect(() => withExponent("completion * exponent.5", 3)).toThrow(SyntaxError);
});
