import { paperConstants, REDUCERS, RESTRICTORS } from "@rhostar/paper";
import { periodsThatMatter } from "@rhostar/paper/constants.ts";
import { longest, shortest } from "@rhostar/paper/instance.ts";
import { jobClasses } from "@rhostar/paper/job-classes.ts";
import { boundDurationRatios, dropSlowMachines, roundSpeeds } from "@rhostar/paper/machines.ts";
import { packTinyJobs } from "@rhostar/paper/packs.ts";
import { partsOf, releaseWeight, scalePartWeights, separateParts } from "@rhostar/paper/parts.ts";
import { capReleases } from "@rhostar/paper/release-cap.ts";
import { dropIrrelevantJobs, relevantJobs } from "@rhostar/paper/relevance.ts";
import { roundGeometrically } from "@rhostar/paper/rounding.ts";
import { useSafetyNet } from "@rhostar/paper/safety-net.ts";
import { preemptInQuanta, stretchTime } from "@rhostar/paper/stretch.ts";
import { isNear, nearestExponent } from "@rhostar/runtime";
import { Effect, Result } from "effect";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { costOf } from "../optimum/cost.ts";
import { offlineOptimum } from "../optimum/offline.ts";

const PAPER = paperConstants(0.5, 2);
const GROWTH = PAPER.growth;
/** With the paper's constants no instance that fits in doubles has an irrelevant job. */
const SHORT = { ...PAPER, net: 4, releases: 5, periods: 3, history: 12 };

const trackAll = ({ jobs }) => jobs.map((job) => ({ ...job, shortest: shortest(job) }));
/** Throws unless the schedule is feasible and complete. */
const cost = (instance, schedule) =>
  Result.getOrThrow(costOf(schedule, trackAll(instance), instance.machines));
const optimum = (instance) =>
  Effect.runPromise(offlineOptimum(trackAll(instance), instance.machines));
const isPower = (value) => value === 0 || isNear(GROWTH ** nearestExponent(value, GROWTH), value);

/** Every schedule that takes the jobs in some order, each as early as some machine allows. */
function* listSchedules(jobs, free) {
  if (jobs.length === 0) yield [];
  for (const job of jobs) {
    for (const [machine, duration] of job.durations.entries()) {
      if (duration === Infinity) continue;
      const start = Math.max(job.release, free[machine]);
      const rest = listSchedules(
        jobs.filter((other) => other !== job),
        free.with(machine, start + duration),
      );
      for (const later of rest) {
        yield [{ job: job.id, machine, start, end: start + duration }, ...later];
      }
    }
  }
}

function bestSchedule({ jobs, machines }) {
  const weights = Object.fromEntries(jobs.map(({ id, weight }) => [id, weight]));
  const total = (schedule) => schedule.reduce((sum, { job, end }) => sum + weights[job] * end, 0);
  return [...listSchedules(jobs, Array(machines.count).fill(0))].reduce((a, b) =>
    total(b) < total(a) ? b : a,
  );
}

const decades = (from, to) =>
  fc.integer({ min: 20 * from, max: 20 * to }).map((step) => 10 ** (step / 20));
const power = (min, max) => fc.integer({ min, max }).map((exponent) => GROWTH ** exponent);
const withSpeeds = (speeds, preemptive = false) => ({ count: speeds.length, speeds, preemptive });
const MACHINES = fc.constantFrom(withSpeeds([1]), withSpeeds([1, 1]), withSpeeds([1, 1.7]), {
  count: 2,
  speeds: null,
  preemptive: false,
});

/** Sizes are multiples of the release if `relative`. */
function instances({
  machines = MACHINES,
  release,
  size,
  weight = decades(-1, 1),
  relative,
  most = 4,
  skew = fc.constantFrom(1, 3, Infinity),
}) {
  const job = fc.record({ release, size, weight, skew });
  return fc
    .tuple(machines, fc.array(job, { minLength: 2, maxLength: most, size: "max" }))
    .map(([machines, jobs]) => ({
      machines,
      jobs: jobs.map(({ release, size, weight, skew }, id) => {
        const work = relative ? size * release : size;
        const durations =
          machines.speeds?.map((speed) => work / speed) ??
          (id % 2 ? [work, work * skew] : [work * skew, work]);
        return {
          id: `${id}`,
          release,
          weight,
          durations: durations.map((duration) => duration || 0),
        };
      }),
    }));
}

/** Runs a check on seeded instances, and demands that it had something to do on a good share. */
async function always(arbitrary, check, numRuns = 100) {
  let busy = 0;
  await fc.assert(
    fc.asyncProperty(arbitrary, async (instance) => void (busy += Number(await check(instance)))),
    { seed: 2012, numRuns },
  );
  expect(busy).toBeGreaterThan(numRuns / 10);
}

/** The best schedule of the simpler instance, restored, is within (1+ε)^steps of the optimum. */
async function reduces(reducer, instance, steps, constants = PAPER) {
  const reduction = reducer(instance, constants);
  const restored = cost(instance, reduction.restore(bestSchedule(reduction.instance)));
  expect(restored).toBeLessThanOrEqual(GROWTH ** steps * (await optimum(instance)) * (1 + 1e-9));
  return reduction.instance;
}

const orZero = (arbitrary) =>
  fc.oneof({ arbitrary, weight: 5 }, { arbitrary: fc.constant(0), weight: 1 });
const ANY = { release: orZero(decades(-1, 1)), size: orZero(decades(-2, 1)) };

test("the constants are the paper's", () => {
  const { net, history, periods } = paperConstants(0.5, 1);
  expect([net, history]).toEqual([17, 17 * periods]);
  expect(Math.floor(Math.log10(history))).toBe(5);
});

describe("each step keeps to its lemma's loss", () => {
  test("2.1: rounding loses 1+ε each on sizes, weights, releases and early starts", () =>
    always(instances(ANY), async (instance) => {
      const { jobs, machines } = await reduces(roundGeometrically, instance, 4);
      for (const job of jobs) {
        expect(
          [job.release, job.weight, shortest(job) * Math.max(...(machines.speeds ?? [1]))].every(
            isPower,
          ),
        ).toBe(true);
        expect(job.release).toBeGreaterThanOrEqual(0.5 * shortest(job) * (1 - 1e-9));
      }
      return true;
    }));

  test("A.4: packs lose 1+ε, and no job is tiny afterwards", () =>
    always(
      instances({ release: power(0, 1), size: decades(-3.5, -1.5), relative: true, most: 5 }),
      async (instance) => {
        const { jobs } = await reduces(packTinyJobs, instance, 1);
        for (const job of jobs) {
          expect(longest(job)).toBeGreaterThanOrEqual(
            (0.25 * job.release * (1 - 1e-9)) / (2 * PAPER.net),
          );
        }
        return jobs.length < instance.jobs.length;
      },
    ));

  const moved = (instance, { jobs }) =>
    jobs.some(({ id, release }) => release > instance.jobs[id].release);

  test("A.2: the cap on large jobs loses nothing", () =>
    always(instances({ release: fc.constant(1), size: power(0, 1), most: 5 }), async (instance) =>
      moved(instance, await reduces(capReleases, instance, 0)),
    ));

  test("A.3: the cap on small jobs loses 1+ε", () => {
    const crowd = instances({
      machines: fc.constant(withSpeeds([1])),
      release: fc.constant(1),
      size: fc.constantFrom(0.11, 0.12, 0.124),
      most: 7,
    });
    return always(
      crowd,
      async (instance) => moved(instance, await reduces(capReleases, instance, 1)),
      40,
    );
  });

  test("4.3: rounding speeds loses 1+ε", () => {
    const machines = fc.tuple(decades(-1, 1), decades(-1, 1)).map((speeds) => withSpeeds(speeds));
    return always(instances({ ...ANY, machines }), async (instance) =>
      (await reduces(roundSpeeds, instance, 1)).machines.speeds.every(isPower),
    );
  });

  test.each([
    [
      "4.5: dropping slow machines",
      dropSlowMachines,
      decades(0, 1.5).map((speed) => withSpeeds([1, speed], true)),
    ],
    [
      "4.7: bounding ratios",
      boundDurationRatios,
      fc.constant({ count: 2, speeds: null, preemptive: true }),
    ],
  ])("%s loses (1+ε)² with preemption", (_, reducer, machines) =>
    always(
      instances({
        release: orZero(decades(-1, 0)),
        size: decades(-1, 1),
        machines,
        skew: decades(0, 1.5),
      }),
      async (instance) => {
        const { instance: simpler, restore } = reducer(instance, PAPER);
        cost(instance, restore(bestSchedule(simpler)));
        expect(await optimum(simpler)).toBeLessThanOrEqual(GROWTH ** 2 * (await optimum(instance)));
        for (const job of simpler.jobs) {
          expect(longest(job) / shortest(job)).toBeLessThanOrEqual(4 + 1e-9);
        }
        return JSON.stringify(simpler) !== JSON.stringify(instance);
      },
      30,
    ),
  );

  /** Few enough, and short enough, that a net of four dates holds them. */
  const spreadOut = (weight, dates = 14) =>
    instances({ release: power(0, dates), size: decades(-2, -1), weight, relative: true, most: 5 });

  test("2.6, 2.7: insignificant periods lose 1+ε, and parts can be solved apart", () =>
    always(spreadOut(decades(-3, 3)), async (instance) => {
      const { jobs } = await reduces(separateParts, instance, 1, SHORT);
      const parts = partsOf(instance, SHORT).map(({ periods }) => ({
        ...instance,
        jobs: periods.flat(),
      }));
      const apart = (await Promise.all(parts.map(optimum))).reduce((a, b) => a + b);
      expect(await optimum({ ...instance, jobs })).toBeCloseTo(apart, 6);
      return jobs.length < instance.jobs.length;
    }));

  test("2.8: all but the last K periods of a part cost an ε share, even if it grows as slowly as it may", () => {
    const net = 2;
    const periods = periodsThatMatter(0.5, net);
    const jobs = [{ id: "0", release: 1, weight: 1, durations: [0] }];
    while (jobs.length < 4 * periods) {
      const release = GROWTH ** (net * jobs.length);
      jobs.push({
        ...jobs[0],
        release,
        weight: (1.001 * (0.5 / GROWTH ** net) * releaseWeight(jobs)) / release,
      });
    }
    expect(partsOf({ jobs }, { ...PAPER, net })).toHaveLength(1);
    const share = (kept) =>
      (GROWTH ** net * releaseWeight(jobs.slice(0, -kept))) / releaseWeight(jobs.slice(-kept));
    expect(share(periods)).toBeLessThanOrEqual(0.5);
    expect(share(periods - 2)).toBeGreaterThan(0.5);
  });

  test("2.9, 2.10: irrelevant jobs cost at most 3ε of the relevant ones, even in their nets", () =>
    always(spreadOut(decades(-5, 5), 7), async (instance) => {
      const { jobs } = await reduces(dropIrrelevantJobs, instance, 1, SHORT);
      const relevant = releaseWeight(relevantJobs(instance.jobs, SHORT));
      expect(GROWTH ** SHORT.net * (releaseWeight(instance.jobs) - relevant)).toBeLessThanOrEqual(
        1.5 * relevant,
      );
      return jobs.length < instance.jobs.length;
    }));

  test("2.9: a job is irrelevant once it is more than Γ dates old", () => {
    const at = (date) => ({ id: `${date}`, release: GROWTH ** date, weight: 1, durations: [1] });
    expect(relevantJobs([at(0), at(1), at(13)], SHORT).map(({ id }) => id)).toEqual(["1", "13"]);
  });

  test("4.1: scaling weights loses 1+ε, and each part's first job outweighs all before", () =>
    always(spreadOut(decades(-3, 3), 20), async (instance) => {
      const { jobs } = await reduces(scalePartWeights, instance, 1, SHORT);
      let earlier = 0;
      for (const { periods, insignificant } of partsOf(instance, SHORT)) {
        const part = [...periods.flat(), ...insignificant]
          .sort((a, b) => a.release - b.release)
          .map(({ id }) => jobs[id]);
        expect(earlier).toBeLessThanOrEqual(
          (0.5 / GROWTH ** SHORT.net) * releaseWeight([part[0]]) * (1 + 1e-9),
        );
        earlier += releaseWeight(part);
      }
      return jobs.some(({ id, weight }) => weight > instance.jobs[id].weight);
    }));

  const EITHER = fc
    .tuple(MACHINES, fc.boolean())
    .map(([machines, preemptive]) => ({ ...machines, preemptive }));
  const ROUNDED = { machines: EITHER, release: power(0, 3), size: power(-3, 1), relative: true };
  const endsOf = (schedule) =>
    Object.fromEntries(
      schedule.toSorted((a, b) => a.end - b.end).map(({ job, end }) => [job, end]),
    );

  function restricts(restrictor, instance, schedule, steps, constants) {
    const restricted = restrictor(instance, schedule, constants);
    cost(instance, restricted);
    const [before, after] = [endsOf(schedule), endsOf(restricted)];
    for (const { id } of instance.jobs) {
      expect(after[id]).toBeLessThanOrEqual(GROWTH ** steps * before[id] * (1 + 1e-9));
    }
    return restricted;
  }

  test("stretching delays no job by more than 1+ε, and with preemption frees each interval's end", () =>
    always(instances(ROUNDED), (instance) => {
      const stretched = restricts(stretchTime, instance, bestSchedule(instance), 1, PAPER);
      for (const { start, end } of instance.machines.preemptive ? stretched : []) {
        const date = GROWTH ** Math.floor(Math.log(start) / Math.log(GROWTH) + 1e-9);
        expect(end).toBeLessThanOrEqual(date * (1 + 0.5 / GROWTH) * (1 + 1e-9));
      }
      return true;
    }));

  test("2.4: the safety net delays no job by more than 1+ε, and ends each within s dates", () =>
    always(instances({ ...ROUNDED, release: fc.oneof(power(0, 2), power(16, 20)) }), (instance) => {
      // A schedule that leaves the early jobs until last.
      let now = 0;
      const lazy = instance.jobs
        .toSorted((a, b) => b.release - a.release)
        .map((job) => {
          const start = Math.max(now, job.release);
          return {
            job: job.id,
            machine: job.durations.indexOf(shortest(job)),
            start,
            end: (now = start + shortest(job)),
          };
        });
      const ends = endsOf(restricts(useSafetyNet, instance, lazy, 1, PAPER));
      for (const { id, release } of instance.jobs) {
        expect(ends[id]).toBeLessThanOrEqual(release * GROWTH ** PAPER.net * (1 + 1e-9));
      }
      return instance.jobs.some(({ id }) => ends[id] < endsOf(lazy)[id]);
    }));

  test("2.5: preempting in quanta delays no job by more than 1+ε", () =>
    always(instances(ROUNDED), (instance) => {
      const constants = { ...PAPER, quantum: 1 / 64 };
      const schedule = restricts(preemptInQuanta, instance, bestSchedule(instance), 1, constants);
      if (!instance.machines.preemptive) return false;
      for (const { id, durations } of instance.jobs) {
        for (let date = 1; date < 100; date *= GROWTH) {
          const own = schedule.filter(({ job, start }) => job === id && start < date);
          const quanta = own.reduce(
            (sum, s) => sum + (64 * (Math.min(s.end, date) - s.start)) / durations[s.machine],
            0,
          );
          expect(quanta).toBeCloseTo(Math.round(quanta), 6);
        }
      }
      return true;
    }));
});

test("4.8: jobs share a class if their durations are proportional", () => {
  const jobs = [
    [1, 2],
    [3, 6],
    [2, 1],
    [1, Infinity],
    [5, Infinity],
  ].map((durations, id) => ({ id, durations }));
  const classes = jobClasses({ jobs, machines: { speeds: null } });
  expect(classes.map((members) => members.map(({ id }) => id))).toEqual([[0, 1], [2], [3, 4]]);
});

test("all steps in a row lead back to a feasible schedule, on any instance", () => {
  const machines = fc
    .tuple(MACHINES, fc.boolean())
    .map(([shop, preemptive]) => ({ ...shop, preemptive }));
  const wild = {
    machines,
    release: orZero(decades(-4, 6)),
    size: orZero(decades(-6, 4)),
    weight: orZero(decades(-6, 6)),
  };
  return always(
    instances(wild),
    (instance) => {
      const reductions = [{ instance, restore: (schedule) => schedule }];
      for (const { apply } of REDUCERS) reductions.push(apply(reductions.at(-1).instance, PAPER));
      const simplest = reductions.at(-1).instance;
      const restricted = RESTRICTORS.reduce(
        (schedule, { apply }) => apply(simplest, schedule, PAPER),
        bestSchedule(simplest),
      );
      cost(
        instance,
        reductions.reduceRight((schedule, { restore }) => restore(schedule), restricted),
      );
      return true;
    },
    500,
  );
});
