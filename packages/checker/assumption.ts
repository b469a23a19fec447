import { type Family, isWithSpeeds, type LoadedModel, type MachineRow } from "@rhostar/core";
import { type Certificate, isUnrestricted } from "./certificate.ts";
import { hasClassicName } from "./families.ts";

/**
 * What a proof needs of a plugin's code on infinitely many inputs, so that it can only be tested:
 *
 * - `law`: its model keeps the law, at every time;
 * - `speeds`: its jobs take their size over each machine's speed, at every size;
 * - `scaling`: its durations are in proportion to the size, at every date of an endless class.
 */
export type Assumption = "law" | "speeds" | "scaling";

/** The digests of the models that docs/proofs/classes.md proves to keep the law, whatever their parameters. */
const PROVED_LAWS = {
  batch: "a4a1eefb79bea924",
  breaks: "da227e68dacd153f",
  rigid: "8485969ccdd025ef",
  setups: "822c4eff72710fd3",
};

/** A model is known by its code, and not by its name, which a plugin may take. */
export function hasProvedLaw({ digest }: Pick<LoadedModel, "digest">): boolean {
  return Object.values(PROVED_LAWS).includes(digest);
}

/** What a certificate's claim assumes of the machines of its problem, if anything. */
export function assumptionOf(
  certificate: Certificate,
  family: Family,
  machines: MachineRow,
): Assumption | undefined {
  if (machines.model) return hasProvedLaw(machines.model) ? undefined : "law";
  if (hasClassicName(family) || isWithSpeeds(machines)) return undefined;
  // A guarantee for unrelated machines holds whatever the durations are.
  if (isUnrestricted(certificate)) return machines.speeds && "speeds";
  // Every other proof has finitely many dates, and the plugin has given the jobs of each.
  return certificate.kind === "endless-map" ? "scaling" : undefined;
}
