import fc from "fast-check";
import { expect, test } from "vitest";
import { exact, ZERO } from "../exact.ts";
import { objectiveFlaw } from "./flaw.ts";
import { risesByForm } from "./form.ts";
import { compileFormula, IN_FRACTIONS } from "./formula.ts";
import { firstFall } from "./sweep.ts";

const objectiveOf = (cost) => ({ name: "mine", combine: "sum", cost: spelled(cost) });
const NAMES = { w: "weight", r: "release", p: "duration", C: "completion" };
const spelled = (cost) => cost.replace(/\b[wrpC]\b/g, (letter) => NAMES[letter]);

function flawOf(cost, { sizes = [1, 3], dates = [0, 1, 2, 3, 4, 5], early = false } = {}) {
  const types = sizes.map((size) => ({ durations: [exact(size)], weight: exact(2) }));
  return objectiveFlaw(objectiveOf(cost), types, dates.map(exact), early);
}

const BY_FORM = [
  "w * max(0, C - r - 2 * p)",
  "max(0, w * (C - 7))",
  "w * (C - r) ** 2",
  "(C - r) / p",
  "max(1, (C - r) / max(p, 10))",
  "w * (C - r - p) ** 2",
  "(C ** 8) ** 8",
  "w * (C > r + 2 * p) + 5 * (C - r > 9)",
  "min(p, max(0, C - 4))",
];

test.each(BY_FORM)("the form of %s shows that it never falls", (cost) => {
  expect(risesByForm(objectiveOf(cost), { arePositive: true, mayEndEarly: false })).toBe(true);
});

test.each([
  ...BY_FORM,
  "C * w - r * w",
  "(C > 7) * (C - 7)",
  "(C > 7) * (3 * C - 14) + (1 - (C > 7)) * C",
  "C / (C + 1)",
  "1 - p / (C - r)",
  "C ** 2 - 2 * C * r + r ** 2",
  "(C - 9) ** 3 + 729",
  "(C ** 2 > 50) * (C ** 2 - 50)",
  "(C ** 2 > 50) * (C ** 4 - 2500) + max(C ** 3 - C, 300)",
  "1 - (9 > C)",
  "max(0, C - 9) ** 2 / (max(0, C - 9) + 1 - (C > 9))",
])("%s is proved", (cost) => expect(flawOf(cost)).toBeUndefined());

test.each([
  ["C * (1 - 0.5 * (r > 3.5) * (4.5 > r) * (C > 20))", /release 4 .* 20 at 20, and 21\/2 .* 21$/],
  ["C - (C > 1000000) * (1000000.000001 > C)", /must not fall .* at 1000000, and/],
  ["C * (2000 - C)", /costs 1000000 at 1000, and 999999 if it completes at 1001/],
  ["(C > 9) + (9 > C)", /costs 1 at 8, and 0 if it completes at 9/],
  ["(C ** 2 > 81) + (81 > C ** 2)", /costs 1 at 8, and 0 if it completes at 9/],
  ["(C ** 2 > 80) + (80 > C ** 2)", /falls, or has no value, near 8.94427/],
  ["(C - 9) ** 3 - 0.000001 * C + 1000", /must not fall/],
  ["(C ** 2 > 50) * (C ** 2 - 50.000001) + 1", /must not fall/],
  ["C - 2", /must not be below 0, .* costs -1 if it completes at 1/],
  ["C + 0 / (C - 12.5)", /has no cost if it completes at 25\/2/],
  ["min(C, 5 + 0 * (1 / (C ** 2 - 80)))", /has no value, near 8.94427/],
  ["C / r", /release 0 .* has no cost/],
  ["(C ** 8) ** 8 - C", /cannot be proved .* degree/],
])("%s is refused", (cost, flaw) => expect(flawOf(cost)).toMatch(flaw));

test("the last of many types and dates is proved too", () => {
  const many = Array.from({ length: 20 }, (_, index) => index + 1);
  const flaw = flawOf("C - (p > 19) * (r > 18) * (20 > r) * (C > 77)", {
    sizes: many,
    dates: many,
  });
  expect(flaw).toMatch(/release 19 and duration 20/);
});

test("a job of size 0 has no stretch", () => {
  expect(flawOf("(C - r) / p", { sizes: [1, 0] })).toMatch(/duration 0 has no cost/);
});

test("under a model, the times before a job's duration is over count too", () => {
  expect(flawOf("(C - r - p) ** 2", { early: true })).toMatch(/costs 1 at 0, and 0 if/);
});

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "xlarge" },
    fc.constantFrom("C", "C", "C", "(C - r)", "(C - r - p)", "w", "r", "p", "0", "1", "2.5", "7"),
    fc
      .tuple(tie("formula"), fc.constantFrom(..."++--**/>"), tie("formula"))
      .map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(fc.constantFrom("min", "max"), tie("formula"), tie("formula"))
      .map(([name, a, b]) => `${name}(${a}, ${b})`),
  ),
}));

test("of random formulas, the proved ones never fall on a grid, and the others have a witness", () => {
  const seen = { byForm: 0, bySweep: 0, refused: 0 };
  const amount = fc.constantFrom(0, 0.5, 2);
  const property = fc.property(formula, amount, amount, fc.boolean(), (text, r, p, early) => {
    const objective = objectiveOf(text);
    const fixed = [2, r, p].map(exact);
    const earliest = exact(early ? r : r + p);
    const byForm = risesByForm(objective, { arePositive: p > 0, mayEndEarly: early });
    if (firstFall(objective.cost, fixed, earliest)) {
      seen.refused++;
      expect(byForm).toBe(false);
      expect(flawOf(text, { sizes: [p], dates: [r], early })).toMatch(/it completes at|no value/);
      return;
    }
    seen[byForm ? "byForm" : "bySweep"]++;
    const cost = compileFormula(objective.cost, IN_FRACTIONS);
    const delays = Array.from({ length: 60 }, (_, step) => (step < 50 ? step / 4 : step ** 3));
    const costs = delays.map((delay) => cost(...fixed, earliest.add(exact(delay))));
    expect(costs.every((own, step) => own.gte(costs[step - 1] ?? ZERO))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
});
