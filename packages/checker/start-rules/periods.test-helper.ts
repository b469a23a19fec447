// Real runs of a start rule, cut into busy periods as docs/proofs/start-rules.md describes. It shares
// no code with the game or the dispatcher.
import seedrandom from "seedrandom";

/** When a safe-set rule lets a job start, with the other machine free at `other`. */
function allowedFrom({ growth, table }, other, size) {
  const waits = table.map((own, cell) =>
    own === 0 ? Infinity : Math.max(other / growth ** cell, size / (growth ** own - 1)),
  );
  return Math.min(...waits);
}

/** A table that never rises and is symmetric, and is otherwise arbitrary. */
export function randomTable(random, widest) {
  const corners = Array.from({ length: 3 }, () =>
    [0, 1].map(() => Math.floor(random() * (widest + 1))),
  );
  const both = [[0, 1], ...corners].flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]);
  const length = 1 + Math.max(...both.flat());
  return Array.from({ length }, (_, cell) =>
    Math.max(...both.filter(([a]) => a >= cell).map(([, b]) => b)),
  );
}

/**
 * Runs a rule on jobs that are listed most urgent first. Returns them with their starts, in order.
 *
 * @param allowed When a job of some size may start, given when the machines are free, earliest first.
 */
function runRule(allowed, machines, jobs) {
  const started = [];
  let [now, free, left] = [0, Array(machines).fill(0), jobs];
  while (left.length > 0) {
    const top = left.find(({ release }) => release <= now);
    const start = top ? Math.max(now, free[0], allowed(free, top.size)) : Infinity;
    const arrival = Math.min(...left.map(({ release }) => (release > now ? release : Infinity)));
    now = Math.min(start, arrival);
    if (arrival <= start) continue;
    started.push({ ...top, start, before: free });
    free = free.with(0, start + top.size).sort((a, b) => a - b);
    left = left.filter((job) => job !== top);
  }
  return started;
}

/** Some jobs, most urgent first, and the length of a prefix of them. */
export function randomInstance(machines, seed) {
  const random = seedrandom(seed);
  const early = random() < 0.5 ? 1 : 0.01;
  const jobs = Array.from({ length: 1 + Math.floor(4.5 * machines * random()) }, (_, rank) => ({
    rank,
    release: random() < 0.4 ? early : 0.3 + 2 * random(),
    size: random() < 0.3 ? 0.1 * random() : 4 * random() ** 2,
    offline: Math.floor(machines * random()),
  }));
  return { jobs, prefix: 1 + Math.floor(jobs.length * Math.sqrt(random())) };
}

/** The jobs of each period, in order of release. */
export function busyPeriods(jobs) {
  const periods = [];
  for (const job of jobs.toSorted((a, b) => a.release - b.release)) {
    const last = periods.at(-1);
    if (last?.some(({ start }) => start >= job.release)) last.push(job);
    else periods.push([job]);
  }
  return periods;
}

/** The busy periods of a prefix of a random instance, each scaled so that it begins at time 1. */
export function randomPeriods(allowed, machines, seed) {
  const { jobs, prefix } = randomInstance(machines, seed);
  const own = runRule(allowed, machines, jobs).filter(({ rank }) => rank < prefix);
  return busyPeriods(own).map((period) => {
    const unit = period[0].release;
    const inOrder = own.filter((job) => period.includes(job));
    return {
      blockers: inOrder[0].before.map((free) => Math.max(1, free / unit)),
      jobs: inOrder.map(({ size, start, offline }) => ({
        size: size / unit,
        realStart: start / unit,
        realEnd: (start + size) / unit,
        offline,
      })),
    };
  });
}

/** The slower runs of random periods under a safe-set rule. */
export function slowerRuns(rule, seed) {
  const allowed = (free, size) => allowedFrom(rule, free[1], size);
  return randomPeriods(allowed, 2, seed).map((period) => slowerRun(rule, period));
}

/** The slower run of a period: its corner of the table, and each job's machine, start and end. */
function slowerRun(rule, { blockers, jobs }) {
  const { growth, table } = rule;
  const fits = (other, cell) =>
    blockers[0] <= growth ** cell * (1 + 1e-12) && blockers[1] <= growth ** other * (1 + 1e-12);
  const cell = table.findIndex(fits);
  if (cell < 0) throw new Error("the period begins in a state that is not safe");
  const corner = [table.lastIndexOf(table[cell]), table[cell]].sort((a, b) => a - b);
  const free = corner.map((exponent) => growth ** exponent);
  let now = 1;
  const runs = jobs.map((job, index) => {
    const machine = free[0] <= free[1] ? 0 : 1;
    const largest = Math.max(...jobs.slice(index).map(({ size }) => size));
    const allowed = allowedFrom(rule, free[1 - machine], largest);
    now = Math.max(now, free[machine]);
    if (allowed > now) now = growth ** Math.ceil(Math.log(allowed) / Math.log(growth) - 1e-9);
    free[machine] = now + job.size;
    return { ...job, machine, start: now, end: free[machine] };
  });
  return { corner, runs, free };
}
