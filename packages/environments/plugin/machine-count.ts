import { countField, type Field, LIMITS } from "@rhostar/core";

/** The usual `machines` parameter. */
export const machineCount: Field<number> = {
  ...countField("How many machines there are", 1, LIMITS.machines),
  wanted: `a whole number from 1 to ${LIMITS.machines} (simulate takes more in the environment rigid)`,
};
