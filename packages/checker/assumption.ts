import {
  type AnyClass,
  type Family,
  FINITE_FIELDS,
  isWithSpeeds,
  type MachineRow,
  makesJob,
  type Problem,
} from "@rhostar/core";
import { Schema } from "effect";
import { hasClassicName } from "./families.ts";

/**
 * What a bound needs of a plugin's code, and no check can prove:
 *
 * - `law`: its model keeps the law, at every time;
 * - `speeds`: its jobs take their size over each machine's speed, at every size;
 * - `scaling`: its durations are in proportion to the size, at every date of an endless class;
 * - `durations`: the adversary's jobs can come, though the plugin is not seen to make them.
 */
export type Assumption = "law" | "speeds" | "scaling" | "durations";

/** The digests of the models that docs/proofs/classes.md proves to keep the law, whatever their parameters. */
const PROVED_LAWS = {
  batch: "a4a1eefb79bea924",
  breaks: "da227e68dacd153f",
  rigid: "8485969ccdd025ef",
  setups: "822c4eff72710fd3",
};

/** What a bound on a problem assumes of its machines, if anything. The problem must have been read. */
export function assumptionOf(
  side: "lower" | "upper",
  { fields, jobClass }: Problem<AnyClass>,
  family: Family,
  machines: MachineRow,
): Assumption | undefined {
  const { model, speeds } = machines;
  // A model is known by its code, and not by its name, which a plugin may take.
  if (model) return Object.values(PROVED_LAWS).includes(model.digest) ? undefined : "law";
  if (hasClassicName(family) || isWithSpeeds(machines)) return undefined;
  if (jobClass.kind === "unrestricted") {
    if (speeds) return "speeds";
    // A guarantee for unrelated machines holds whatever the durations are. Their adversary chooses them.
    return side === "lower" ? "durations" : undefined;
  }
  // A map holds in every window of an endless class. An adversary keeps to the first, whose jobs are compared.
  if (side === "upper") return jobClass.kind === "endless" ? "scaling" : undefined;
  return speeds || makesListedJobs(machines, fields) ? undefined : "durations";
}

/** Without speeds, a problem may give a job's duration on each machine, and so go round the plugin. */
function makesListedJobs(machines: MachineRow, { types }: Problem["fields"]): boolean {
  if (types === undefined || machines.durations) return true;
  const entries = Schema.decodeUnknownSync(FINITE_FIELDS.types.schema)(types);
  return entries.every(({ size }) => !("length" in size) || makesJob(machines, size));
}
