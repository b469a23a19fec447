import { bySmith, isDue, type TrackedJob } from "@rhostar/runtime";

/** After this many steps the search settles for the best so far. */
const BUDGET = 2_000_000;

/** Beyond this many jobs it takes them greedily, by weight per size. */
const MOST_SEARCHED = 100;

/** For each machine, its share of the heaviest set of jobs that fits into `length` on each. */
export function heaviestFit(
  trackedJobs: readonly TrackedJob[],
  machines: number,
  length: number,
): TrackedJob[][] {
  const jobs = trackedJobs.filter(({ shortest }) => isDue(shortest, length)).sort(bySmith);
  const loads = Array<number>(machines).fill(0);
  const fitting = ({ durations }: TrackedJob): number[] =>
    [...loads.keys()]
      .filter((machine) => isDue(loads[machine] + durations[machine], length))
      .sort((a, b) => loads[a] + durations[a] - (loads[b] + durations[b]));

  let best = jobs.map((job) => {
    const [machine = -1] = fitting(job);
    if (machine >= 0) loads[machine] += job.durations[machine];
    return machine;
  });
  const weightOf = (chosen: (job: number) => boolean): number =>
    jobs.reduce((sum, { weight }, job) => sum + (chosen(job) ? weight : 0), 0);
  let leastLost = weightOf((job) => best[job] < 0);

  const places: number[] = [];
  let steps = 0;
  const search = (job: number, lost: number): void => {
    if (lost >= leastLost || steps++ > BUDGET / machines) return;
    if (job === jobs.length) return void ([best, leastLost] = [[...places], lost]);
    for (const machine of fitting(jobs[job])) {
      const before = loads[machine];
      places[job] = machine;
      loads[machine] += jobs[job].durations[machine];
      search(job + 1, lost);
      loads[machine] = before;
    }
    places[job] = -1;
    search(job + 1, lost + jobs[job].weight);
  };
  loads.fill(0);
  if (jobs.length <= MOST_SEARCHED) search(0, 0);

  const shares = loads.map((): TrackedJob[] => []);
  best.forEach((machine, job) => machine >= 0 && shares[machine].push(jobs[job]));
  return shares;
}
