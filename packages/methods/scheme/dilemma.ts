import { alikeMachines, type JobClass, plural } from "@rhostar/core";

/**
 * Why no algorithm ever faces a dilemma on a class, if that is plain without a search. The ratio
 * is then about 1, which says more of the class than of the map.
 */
export function lackOfDilemma(jobClass: JobClass): string | undefined {
  const { kind, machines, maxJobs, rules } = jobClass;
  if (rules !== "standard") return undefined;
  const verdict = "this class poses no dilemma, so its ratio says little:";
  const identical = alikeMachines(jobClass).every((first) => first === 0);
  const orAll = identical ? ", or use --unrestricted for every instance" : "";
  if (maxJobs <= (identical ? machines : 1)) {
    const jobs = `${plural(maxJobs, "job")}${kind === "endless" ? " in a window" : ""}`;
    return `${verdict} with at most ${jobs} on ${plural(machines, "machine")}, none has to wait for another. Raise maxJobs above ${machines}${orAll}.`;
  }
  if (kind === "finite" && jobClass.dates.length === 1) {
    return `${verdict} all jobs arrive at once, and nothing is left to learn. Give more dates${orAll}.`;
  }
  return undefined;
}
