import { upper } from "../../forging.test-helper.ts";

const HEAD_START = {
  ...upper("33/20", { unrestricted: true, machines: 2, preemptive: true }),
  rule: {
    kind: "head-start",
    alpha: "13/20",
    cases: [
      {
        overhang: "1/2",
        prices: [51105, 82568, 47359, 435638, 167015, 148667, 6022, 35928, 22419],
      },
      { overhang: 1, prices: [4455, 269073, 4285, 694706, 102497, 99048, 280753, 8736, 7817] },
      { overhang: 2, prices: [4622, 398312, 53869, 983381, 27062, 6205, 1056312, 20006, 234107] },
    ],
  },
};

export const ORIGINALS = { HEAD_START };

export const FORGERIES = [
  [/not proved in the case with overhang/, HEAD_START, (c) => (c.rule.alpha = "1/2")],
  [/overhang does not ascend to 2/, HEAD_START, (c) => c.rule.cases.pop()],
  [/needs preemption/, HEAD_START, (c) => (c.problem.preemptive = c.class.preemptive = false)],
  [/for two machines/, HEAD_START, (c) => (c.problem.machines = c.class.machines = 3)],
];
