import { AssertionError } from "node:assert";
import type { AuditResult } from "@rhostar/simulation/audit";
import type { Segment } from "@rhostar/runtime";

/** Why an audit did not pass, with all that it takes to see the fault. */
export function failureOf(result: AuditResult, limit: string | number): AssertionError {
  const { policy, against, objective, ratio, ratioValue, flaw, output, jobs, schedule, offline } =
    result;
  const lines = (segments: readonly Segment[] = []): string[] =>
    segments.map(
      ({ job, machine, start, end }) =>
        `  job ${job} on machine ${machine} from ${start} to ${end}`,
    );
  const instance = ["The instance:", ...jobs.map((job) => `  ${JSON.stringify(job)}`)];
  const message = flaw
    ? [
        `${result.culprit ?? policy} broke a rule: ${flaw}.`,
        ...instance,
        ...(output ? ["Its last output:", output] : []),
      ]
    : result.inconclusive
      ? ["The audit is inconclusive: no instance that it tried had a queue. Let it try more."]
      : [
          `${policy} has the ratio ${ratio} (${ratioValue})${against ? ` against ${against}` : ""} for ${objective}, which is above ${limit}.`,
          result.explanation,
          ...(result.repeats
            ? []
            : ["It cost something else when it was run again. Does it keep state between runs?"]),
          ...instance,
          `Its schedule costs ${result.cost}:`,
          ...lines(schedule),
          `${against ? `Under ${against}` : "With hindsight"}, ${result.offlineCost}:`,
          ...lines(offline),
        ];
  return new AssertionError({ message: message.join("\n") });
}
