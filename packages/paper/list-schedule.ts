import type { Segment, TrackedJob } from "@rhostar/runtime";

/**
 * A feasible offline schedule on identical machines: each job in turn takes the earliest gap that
 * it fits into. In Smith's order, that keeps a machine free for urgent jobs that are yet to come.
 */
export function listSchedule(jobs: readonly TrackedJob[], machines: number): Segment[] {
  const rows = Array.from({ length: Math.min(machines, jobs.length) }, (): Segment[] => []);
  for (const { id, release, shortest: size } of jobs) {
    let best = { machine: 0, place: 0, start: Infinity };
    for (const [machine, row] of rows.entries()) {
      let [place, start] = [0, release];
      for (; place < row.length && start + size > row[place].start; place++) {
        start = Math.max(start, row[place].end);
      }
      if (start < best.start) best = { machine, place, start };
      if (start === release) break;
    }
    const { machine, place, start } = best;
    rows[machine].splice(place, 0, { job: id, machine, start, end: start + size });
  }
  return rows.flat();
}
