import type { Dispatcher, Job, Segment } from "./interface.ts";

/**
 * Shows a dispatcher each job at its release, asks whenever it wants to be asked, and writes down
 * what it runs, in order of start.
 */
export function drive(
  dispatcher: Pick<Dispatcher, "submit" | "decide">,
  jobs: readonly Job[],
): Segment[] {
  const arrivals = [...jobs].sort((a, b) => a.release - b.release);
  const segments: Segment[] = [];
  const open: (Segment | undefined)[] = [];
  let next = 0;
  let until = Infinity;
  while (next < arrivals.length || until < Infinity) {
    const coming = arrivals[next];
    const now = coming ? Math.min(until, coming.release) : until;
    // A release that is no number is submitted too, so that the dispatcher can say what is wrong.
    for (let job = arrivals[next]; job && !(job.release > now); job = arrivals[++next]) {
      dispatcher.submit(job);
    }
    const decision = dispatcher.decide(now);
    for (let machine = 0; machine < decision.running.length; machine++) {
      const job = decision.running[machine] ?? null;
      const current = open[machine];
      if (current) current.end = now;
      if (current?.job === job) continue;
      const started = job === null ? undefined : { job, machine, start: now, end: now };
      if (started) segments.push(started);
      open[machine] = started;
    }
    until = decision.until;
  }
  return withoutFalseStarts(segments);
}

/** A job that was moved on the instant it started leaves an empty segment, which says nothing. */
function withoutFalseStarts(segments: Segment[]): Segment[] {
  const suspects = new Set(
    segments.filter(({ start, end }) => start === end).map(({ job }) => job),
  );
  if (suspects.size === 0) return segments;
  const last = new Map(
    segments.filter(({ job }) => suspects.has(job)).map((segment) => [segment.job, segment]),
  );
  return segments.filter(
    (segment) => segment.start < segment.end || last.get(segment.job) === segment,
  );
}

/** A dispatcher forgets a finished job's id, but in a schedule each must name one job. */
export function withDistinctIds(jobs: readonly Job[]): readonly Job[] {
  const ids = new Set<string>();
  for (const { id } of jobs) {
    if (ids.has(id)) throw new RangeError(`Job ${JSON.stringify(id)}: another job has the same id`);
    ids.add(id);
  }
  return jobs;
}
