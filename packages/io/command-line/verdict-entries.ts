import { type Certificate, isUnrestricted } from "@rhostar/checker";
import { quote } from "@rhostar/core";
import { methodOf, objectiveOf, type Verdict } from "@rhostar/methods";
import { printable } from "../terminal.ts";
import { lowerEntry, objectiveEntry, upperEntry } from "./bound-entries.ts";
import type { Entry } from "./output.ts";

/** What a valid certificate proves, in words. */
export function verdictEntries(
  file: string,
  certificate: Certificate,
  verdict: Extract<Verdict, { valid: true }>,
): Entry[] {
  const { bound: side, lowerBinds = "grid", optimum = "grid", menuDerived, class: jobs } = verdict;
  const bound =
    side === "lower"
      ? lowerEntry(certificate.ratio, lowerBinds, certificate.class)
      : upperEntry(certificate.ratio, { optimum, against: verdict.against }, certificate.class);
  const entries: Entry[] = [
    ["Valid", [file]],
    ["Class", jobs],
    objectiveEntry(objectiveOf(certificate.class)),
    bound,
  ];
  if (verdict.unweighted) {
    entries.push(["Weights", "The bound also holds if all jobs have one weight."]);
  }
  if (certificate.format === "rhostar-map" && isUnrestricted(certificate)) {
    entries.push(["Rule", certificate.kind, methodOf(certificate).describe(certificate)]);
  }
  if (verdict.model) {
    const { name, digest } = verdict.model;
    const law = verdict.assumption ? "" : " It is proved to keep the law.";
    entries.push(["Checked", `For this model: ${name}, with digest ${digest}.${law}`]);
  }
  if (verdict.assumption) {
    entries.unshift(["Assumed", `${verdict.assumption} With --strict it is refused.`]);
  }
  if (!menuDerived) {
    const environment = printable(quote(certificate.problem.environment));
    const note = `Only the class printed below is proved. The environment ${environment} is not loaded, so that class may not be the one of the file's problem. With --plugin the two are compared, and --strict insists on that.`;
    entries.unshift(["Note", note]);
  }
  return entries;
}
