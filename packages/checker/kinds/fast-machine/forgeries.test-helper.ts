import { about, upper } from "../../forging.test-helper.ts";

const FAST_MACHINE = {
  ...upper("2.26", { unrestricted: true, environment: "related", speeds: [1, 2] }),
  rule: { kind: "fast-machine", alpha: "1.26" },
};

export const ORIGINALS = { FAST_MACHINE };

export const FORGERIES = [
  [/fast machine's inequality/, FAST_MACHINE, (c) => (c.rule.alpha = "1.25")],
  [/problem gives speeds/, FAST_MACHINE, (c) => (c.class.speeds = [1, 3])],
  [/for related machines/, FAST_MACHINE, (c) => Object.assign(c, about({ unrestricted: true }))],
];
