import { exact, Fraction, ZERO } from "../exact.ts";
import type { FiniteClass, JobType } from "../job-class.ts";
import type { ExactModel } from "./exact.ts";
import type { Memory, Timing } from "./interface.ts";
import { describeCall, mapFractions, modelFault } from "./loaded.ts";

/** How many groups of jobs, and how many states of the machines, a quick test tries. */
const QUICK = 12;

const TIME_IN_MEMORY =
  "Memory cannot hold a time. If a machine is free later than its job ends, as after a cool-down, return that time as free: { start, end, free }";

/**
 * Holds a model to its law on the jobs of a class, and throws a small case that breaks it. Lower
 * bounds rest on the law: it is why starting as early as possible loses nothing. This is a test at
 * the times that the class and the parameters suggest, and no proof.
 *
 * @param breadth How many groups of jobs, and how many states of the machines, to try.
 */
export function testLaw(model: ExactModel, { types, dates }: FiniteClass, breadth = QUICK): void {
  const groups = types.slice(0, breadth).map((type) => [type]);
  for (const group of groups) {
    if (group.length === model.capacity || groups.length >= 2 * breadth) continue;
    groups.push(...types.slice(0, 3).map((type) => [...group, type]));
  }
  const times = timesToTry(model, types, dates, 8 * breadth);
  const states = [model.memory];
  for (const state of states) {
    for (const jobs of groups) {
      const width = model.width(jobs);
      const choices = machineChoices(state, width);
      const results = choices.map((chosen) =>
        sweep(
          model,
          jobs,
          chosen.map((at) => state[at]),
          times,
        ),
      );
      for (const [index, timing] of results.entries()) {
        const next = state.map((old, at) =>
          choices[index].includes(at) && timing?.memory !== undefined ? timing.memory : old,
        );
        const isNew = !states.some((known) => JSON.stringify(known) === JSON.stringify(next));
        if (isNew && states.length < breadth) states.push(next);
      }
    }
  }
}

/** For each memory, so many machines beginning with one that has it. */
function machineChoices(state: readonly Memory[], width: number): number[][] {
  if (width > state.length) return [];
  return [...new Set(state)].map((memory) =>
    Array.from({ length: width }, (_, step) => (state.indexOf(memory) + step) % state.length),
  );
}

/** Every time that the problem or the model's code names, those less a size, and the times just around all of them. */
function timesToTry(
  { loaded }: ExactModel,
  types: readonly JobType[],
  dates: readonly Fraction[],
  most: number,
): Fraction[] {
  const named = (loaded.source.match(/(?<![\w.])\d{1,15}(\.\d{1,15})?\b/g) ?? []).map(exact);
  mapFractions(loaded.parameters, (value) => named.push(value));
  const sizes = types.map(({ durations }) => durations[0] ?? ZERO);
  const anchors = [...named, ...dates];
  const shifted = sizes.flatMap((size) =>
    anchors.flatMap((time) => [time.sub(size), time.add(size)]),
  );
  const distinct = new Map([ZERO, ...anchors, ...shifted].map((time) => [time.toFraction(), time]));
  const hair = exact("1/1000");
  return [...distinct.values()]
    .slice(0, most)
    .flatMap((time) => [time.sub(hair), time, time.add(hair)])
    .filter((time) => time.gte(ZERO))
    .sort((a, b) => a.compare(b));
}

/** Tries one operation at each of these ascending times. Returns what it comes to at the first. */
function sweep(
  model: ExactModel,
  jobs: readonly JobType[],
  memories: readonly Memory[],
  times: readonly Fraction[],
): Timing<Fraction> | null {
  const timings = times.map((time) => model.run(jobs, memories, time));
  const describe = (time: Fraction): string => {
    const timing = model.run(jobs, memories, time);
    const memory =
      timing?.memory === undefined ? "" : `, remembering ${JSON.stringify(timing.memory)}`;
    const free = timing?.free ? `, free at ${timing.free.toFraction()}` : "";
    const result = timing
      ? `${timing.start.toFraction()} to ${timing.end.toFraction()}${free}${memory}`
      : "null";
    return `${describeCall("run", [model.sized(jobs), memories, time])} gives ${result}`;
  };
  const refuse = (law: string, cases: readonly Fraction[], remedy?: string): never => {
    const flaw = `${law}, but ${cases.map(describe).join(", and ")}`;
    throw modelFault(model.loaded, remedy ? `${flaw}. ${remedy}` : flaw);
  };

  for (const [index, timing] of timings.entries()) {
    const [time, earlier] = [times[index], times[Math.max(0, index - 1)]];
    const before = timings[Math.max(0, index - 1)];
    if (!before !== !timing || before?.memory !== timing?.memory) {
      const remedy = before && timing ? TIME_IN_MEMORY : undefined;
      refuse("a later earliest may change only the start and the end", [earlier, time], remedy);
    }
    if (!before || !timing) continue;
    if (timing.start.lt(before.start) || timing.end.lt(before.end)) {
      refuse("a later earliest must never give an earlier start or end", [earlier, time]);
    }
    if (freeOf(timing).lt(freeOf(before))) {
      refuse("a later earliest must never free the machines earlier", [earlier, time]);
    }
    const again = model.run(jobs, memories, timing.start);
    if (!again || !isSameTiming(again, timing)) {
      refuse("waiting until an operation's start must change nothing", [time, timing.start]);
    }
    if (jobs.some((job) => timing.end.sub(timing.start).lt(model.shortest(job)))) {
      refuse("an operation must take at least what shortest says of its jobs", [time]);
    }
  }
  return timings[0];
}

function freeOf({ end, free = end }: Timing<Fraction>): Fraction {
  return free;
}

function isSameTiming(a: Timing<Fraction>, b: Timing<Fraction>): boolean {
  const hasSameTimes =
    a.start.equals(b.start) && a.end.equals(b.end) && freeOf(a).equals(freeOf(b));
  return hasSameTimes && a.memory === b.memory;
}
