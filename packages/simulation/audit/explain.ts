// Says in a sentence what went wrong: which job lost most against the other schedule, and to what.
import { groupBy, isLinear } from "@rhostar/core";
import { hasModel, type Job, type Segment } from "@rhostar/runtime";
import { costUnder } from "../optimum/objectives.ts";
import { type Case, ratioValueOf, TIE } from "./finding.ts";
import type { Scope } from "./scope.ts";

type Setting = Pick<Scope, "machines" | "objective">;

/** Why a job did not run for some time: a machine was idle, or all had jobs that came before it, or not. */
type Cause = "idle" | "blocked" | "overtaken";

/** A job is called long or urgent if it is so many times more so than the others. */
const CONTRAST = 2;

const NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

export function explain(found: Case, setting: Setting): string {
  const { jobs, schedule, offline } = found;
  if (ratioValueOf(found) <= TIE) {
    return "Nothing went wrong: no instance that was tried cost more.";
  }
  const victims = victimsOf(found, setting);
  if (victims.length === 0) return "With this seed no job ends late, but with other seeds some do.";
  if (hasModel(setting.machines)) return explainUnderModel(victims[0], found);
  // The others have waited for this one too, which is no part of the cause.
  const victim = victims[victims.length - 1];
  const waits = waitsOf(victim, found, setting);
  const [cause, { time, others }] = [...waits].reduce((a, b) => (b[1].time > a[1].time ? b : a));

  const [own, other] = [schedule, offline.segments].map((all) => runOf(victim, all));
  if (own.time - other.time > time) {
    const [here, there] = [own, other].map((run) => `${brief(run.time)} on machine ${run.machine}`);
    return `Job ${victim.id} took ${here}, where it could have taken ${there}.`;
  }
  const culprits = jobs.filter(({ id }) => others.has(id) && !victims.some((job) => job.id === id));
  const isUrgent =
    isLinear(setting.objective) &&
    culprits.length > 0 &&
    culprits.every((job) => urgencyOf(victim) >= CONTRAST * urgencyOf(job));
  const areLong =
    culprits.length > 0 && culprits.every((job) => sizeOf(job) >= CONTRAST * sizeOf(victim));
  const named = isUrgent ? counted(victims.length, "urgent job") : `job ${victim.id}`;
  const isAlike = !isUrgent || endOf(victims[0], schedule) === endOf(victim, schedule);
  const waited = `waited ${brief(time)}${isAlike ? "" : " or more"}`;
  const ahead = counted(
    areLong ? culprits.length : others.size,
    areLong ? "long job" : "other job",
  );
  const sentence = {
    idle: () => `job ${victim.id} was held back for ${brief(time)} while a machine stood idle`,
    overtaken: () => `${named} ${waited} while ${ahead} went first`,
    blocked() {
      const taken = schedule.filter(({ job, start }) => others.has(job) && start <= victim.release);
      const gap = victim.release - Math.max(...taken.map(({ start }) => start));
      const tied =
        culprits.length > 0 && culprits.every(({ release }) => release === victim.release);
      if (tied) {
        return `${ahead}, submitted first, took ${machinesOf(victim, setting)} ahead of ${named} of the same moment, which ${waited}`;
      }
      const when = gap <= time / 4 ? "just before" : "before";
      const rest = setting.machines.preemptive ? ", and nothing was interrupted" : "";
      return `${ahead} took ${machinesOf(victim, setting)} ${when} ${named} came, which ${waited}${rest}`;
    },
  }[cause]();
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

/** A model may keep a job from an idle machine, or run it beside others. So this says only what happened. */
function explainUnderModel(victim: Job, { jobs, schedule, offline }: Case): string {
  const { id, release } = victim;
  const start = schedule.find(({ job }) => job === id)?.start ?? release;
  const before = schedule.filter((own) => own.start < start && own.end > release);
  const count = new Set(before.map(({ job }) => job)).size;
  const meanwhile = count > 0 ? `${counted(count, "other job")} went first` : "no job ran";
  const wait =
    start > release ? `waited ${brief(start - release)} while ${meanwhile}` : "started at once";
  const twins = jobs.filter((job) => kindOf(job) === kindOf(victim));
  const [own, best] = [
    endOf(victim, schedule),
    Math.min(...twins.map((job) => endOf(job, offline.segments))),
  ];
  return `Job ${id} ${wait}, and was done after ${brief(own - release)}, where ${brief(best - release)} was possible.`;
}

function endOf({ id, release }: Job, segments: readonly Segment[]): number {
  return segments.findLast(({ job }) => job === id)?.end ?? release;
}

/** The late jobs of the kind that costs most more than in the other schedule, the dearest first. */
function victimsOf({ jobs, schedule, offline }: Case, { machines, objective }: Setting): Job[] {
  const costs = (job: Job, segments: readonly Segment[]): number =>
    costUnder(objective, [job], segments, machines);
  // Where only the largest cost counts, it is that job's that matters.
  const isMax = objective?.combine === "max";
  const kinds = [...groupBy(jobs, kindOf).values()].map((kind) => {
    const [own, other] = [schedule, offline.segments].map((all) =>
      kind.map((job) => costs(job, all)),
    );
    // Equal jobs may have changed places, so the dearest is set against the dearest.
    other.sort((a, b) => b - a);
    const losses = kind
      .map((job, index) => ({ job, cost: own[index] }))
      .sort((a, b) => b.cost - a.cost)
      .map(({ job, cost }, rank) => ({ job, loss: cost - (isMax ? offline.cost : other[rank]) }));
    const all = losses.map(({ loss }) => loss);
    return {
      loss: isMax ? Math.max(...all) : all.reduce((sum, loss) => sum + loss),
      late: losses.filter(({ loss }) => loss > 0).map(({ job }) => job),
    };
  });
  return kinds.reduce((a, b) => (b.loss > a.loss ? b : a)).late;
}

/** For how long a job did not run for each cause, and which jobs ran meanwhile. */
function waitsOf(
  victim: Job,
  { jobs, schedule }: Case,
  { machines }: Setting,
): Map<Cause, { time: number; others: Set<string> }> {
  const { id, release } = victim;
  const earlier = new Set(jobs.slice(0, jobs.indexOf(victim)).map((job) => job.id));
  const cameFirst = ({ job, start }: Segment): boolean =>
    start < release || (start === release && earlier.has(job));
  const usable = [...Array(machines.count).keys()].filter((machine) => canRun(victim, machine));
  const end = endOf(victim, schedule);
  const moments = [...new Set([release, ...schedule.flatMap((own) => [own.start, own.end])])]
    .filter((time) => time >= release && time <= end)
    .sort((a, b) => a - b);

  const waits = new Map([["idle" as Cause, { time: 0, others: new Set<string>() }]]);
  for (let index = 1; index < moments.length; index++) {
    const [from, to] = [moments[index - 1], moments[index]];
    const running = schedule.filter(
      (own) => own.start <= from && own.end >= to && canRun(victim, own.machine),
    );
    if (running.some(({ job }) => job === id)) continue;
    const isFull = new Set(running.map(({ machine }) => machine)).size === usable.length;
    const cause = !isFull ? "idle" : running.every(cameFirst) ? "blocked" : "overtaken";
    const wait = waits.get(cause) ?? { time: 0, others: new Set<string>() };
    wait.time += to - from;
    for (const own of running) {
      if (cause !== "overtaken" || !cameFirst(own)) wait.others.add(own.job);
    }
    waits.set(cause, wait);
  }
  // A job that was passed over has waited for those that ran before, too.
  const [blocked, overtaken] = [waits.get("blocked"), waits.get("overtaken")];
  if (blocked && overtaken && overtaken.time >= blocked.time) {
    overtaken.time += blocked.time;
    for (const id of blocked.others) overtaken.others.add(id);
  }
  return waits;
}

/** For how long a job ran in a schedule, and where it ran longest. A wide job's time counts once. */
function runOf({ id }: Job, segments: readonly Segment[]): { time: number; machine: number } {
  const own = [
    ...new Map(segments.filter(({ job }) => job === id).map((one) => [one.start, one])).values(),
  ];
  const length = ({ start, end }: Segment): number => end - start;
  return {
    time: own.reduce((sum, one) => sum + length(one), 0),
    machine: own.reduce((a, b) => (length(b) > length(a) ? b : a)).machine,
  };
}

function machinesOf(victim: Job, { machines: { count } }: Setting): string {
  if (Array.isArray(victim.size) && victim.size.includes(null)) return "every suitable machine";
  return ["the machine", "both machines"].at(count - 1) ?? "all machines";
}

const kindOf = (job: Job): string => JSON.stringify({ ...job, id: "" });

const canRun = ({ size }: Job, machine: number): boolean =>
  typeof size === "number" || size[machine] !== null;

const sizeOf = ({ size }: Job): number =>
  Math.min(...[size].flat().map((time) => time ?? Infinity));

const urgencyOf = (job: Job): number => (job.weight ?? 1) / sizeOf(job);

function counted(count: number, noun: string): string {
  if (count > 1) return `${NUMBERS[count] ?? count} ${noun}s`;
  return noun === "other job" ? "another job" : `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
}

function brief(value: number): string {
  const rounded = Number(value.toPrecision(3));
  return rounded < 1e6 ? `${rounded}` : rounded.toExponential();
}
