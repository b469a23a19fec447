/**
 * Machines that must be set up for each family of jobs.
 *
 * @module
 */
import { amountField, countField, defineModel, exact, type Plugin } from "rhostar/plugin";

export const setups: Plugin = defineModel({
  name: "setups",
  summary: "A machine spends a set-up time before its first job, and before one of another family",
  parameters: { setup: amountField("How long a set-up takes. It begins once the job is released") },
  defaults: { setup: exact(1) },
  jobFields: { family: countField("The job's family", 0, 1e9) },
  jobDefaults: { family: 0 },
  model: ({ setup }, math) => ({
    shortest: ({ size }) => size,
    run([{ size, family }], [lastFamily], start) {
      const ready = family === lastFamily ? start : math.add(start, setup);
      return { start, end: math.add(ready, size), memory: family };
    },
  }),
});
