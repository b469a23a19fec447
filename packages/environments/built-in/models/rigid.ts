/**
 * Rigid parallel jobs, as on a cluster: each needs a fixed number of machines at once.
 *
 * @module
 */
import { countField, defineModel, type Plugin } from "rhostar/plugin";

export const rigid: Plugin = defineModel({
  name: "rigid",
  summary: "A job holds several machines, any ones, from its start to its end",
  parameters: { machines: countField("How many machines there are", 1, 2 ** 20) },
  jobFields: { width: countField("How many machines the job holds", 1, 1e9) },
  jobDefaults: { width: 1 },
  model: (_, math) => ({
    width: ([{ width }]) => width,
    shortest: ({ size }) => size,
    run: ([{ size }], _memories, start) => ({ start, end: math.add(start, size) }),
  }),
});
