// The environments and objectives that mutants may name: all that are built in, and some of a plugin.
import { BUILT_IN_OBJECTIVES, type Objective } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { defineModel, type Plugin } from "@rhostar/plugin";

const OWN_OBJECTIVES: readonly Objective[] = [
  { name: "tardiness", combine: "sum", cost: "weight * max(0, completion - release - 0.5)" },
  { name: "stretch", combine: "max", cost: "(completion - release) / max(1, duration)" },
  { name: "step", combine: "sum", cost: "completion + 5 * weight * (completion > release + 2)" },
  // Linear, and with a name that only a parser finds.
  { name: "escaped", combine: "sum", cost: "(completion - r\\u0065lease) * weight + 1" },
];

export const OBJECTIVES: readonly Objective[] = [...BUILT_IN_OBJECTIVES, ...OWN_OBJECTIVES];

const cold = defineModel({
  name: "cold",
  summary: "A machine's first job takes twice as long",
  model: (_, math) => ({
    run: ([{ size }], [warm], start) => ({
      start,
      end: math.add(start, warm ? size : math.add(size, size)),
      memory: true,
    }),
  }),
});

export const PLUGINS: readonly Plugin[] = [...BUILT_IN, cold].map((plugin) => ({
  ...plugin,
  objectives: OWN_OBJECTIVES,
}));
