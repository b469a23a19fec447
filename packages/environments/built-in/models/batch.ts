/**
 * Batch machines, such as ovens, which take several jobs at once.
 *
 * @module
 */
import { countField, defineModel, type Plugin } from "rhostar/plugin";

export const batch: Plugin = defineModel({
  name: "batch",
  summary: "Several jobs run together on one machine, and all end when the longest would",
  parameters: { capacity: countField("The most jobs that run together", 1, 1e6) },
  defaults: { capacity: 2 },
  model: ({ capacity }, math) => ({
    capacity,
    shortest: ({ size }) => size,
    run(jobs, _memories, start) {
      const longest = jobs.map(({ size }) => size).reduce((a, b) => math.max(a, b));
      return { start, end: math.add(start, longest) };
    },
  }),
});
