import { AssertionError } from "node:assert";
import type { AuditResult } from "@rhostar/simulation/audit";
import type { Segment } from "@rhostar/runtime";

/** Why an audit did not pass, with all that it takes to see the fault. */
export function failureOf(result: AuditResult, limit: string | number): AssertionError {
  const { policy, objective, ratio, ratioValue, flaw, jobs, schedule, offline } = result;
  const lines = (segments: readonly Segment[] = []): string[] =>
    segments.map(
      ({ job, machine, start, end }) =>
        `  job ${job} on machine ${machine} from ${start} to ${end}`,
    );
  const instance = ["The instance:", ...jobs.map((job) => `  ${JSON.stringify(job)}`)];
  const message = flaw
    ? [`${policy} broke a rule: ${flaw}.`, ...instance]
    : result.inconclusive
      ? ["The audit is inconclusive: no instance that it tried had a queue. Let it try more."]
      : [
          `${policy} has the ratio ${ratio} (${ratioValue}) for ${objective}, which is above ${limit}.`,
          ...instance,
          `Its schedule costs ${result.cost}:`,
          ...lines(schedule),
          `With hindsight, ${result.offlineCost}:`,
          ...lines(offline),
        ];
  return new AssertionError({ message: message.join("\n") });
}
