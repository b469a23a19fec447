import { figure } from "@rhostar/io/command-line";
import type { Job, Segment } from "@rhostar/runtime";
import { describeJob, describeSegment } from "../replay-summary.ts";

/** An instance told as a play: what the adversary releases, and how the policy replies. */
export function stepsOf(jobs: readonly Job[], segments: readonly Segment[]): string[] {
  return [
    ...jobs.map((job) => ({ time: job.release, text: `adversary releases ${describeJob(job)}` })),
    ...segments.map((segment) => ({
      time: segment.start,
      text: `policy runs ${describeSegment(segment)}`,
    })),
  ]
    .sort((a, b) => a.time - b.time)
    .map(({ time, text }) => `${figure(time)}: ${text}`);
}
