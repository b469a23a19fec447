import type { JobClass } from "@rhostar/core";
import { FiniteGame } from "@rhostar/kernel";
import { jobsOfInstance } from "@rhostar/methods";
import { Climber, type ClimbStep } from "@rhostar/methods/climb";
import type { Rules } from "@rhostar/plugin/environment";
import { Result } from "effect";
import type { PolicyFailed, Trial } from "../replay/run.ts";
import { examine, type Examined, TIE } from "./examine.ts";
import { caseOf, type Finding } from "./finding.ts";
import { measure } from "./hindsight.ts";
import { Neighbours, type Placed } from "./neighbours.ts";
import { shrink } from "./shrink.ts";

/** An instance of an endless class spans at most this many windows. */
const WINDOWS = 3;

/** After this many changes that gain nothing, the search starts afresh. */
const PATIENCE = 150;

/** The very first climb has so many changes more. */
const GRACE = 1;

type Tried = Examined & { readonly jobs: Placed[] };

/** Whether a class's optimum is the best schedule on its grid, which may not be the best of all. */
export function hasGridOptimum({ preemptive, machines }: JobClass): boolean {
  return preemptive && machines > 1;
}

/** Up to this many jobs of a class, each optimum is quick. */
function fewOf(jobClass: JobClass): number {
  return hasGridOptimum(jobClass) ? 5 : jobClass.model ? 6 : 8;
}

/** As much of a class as is searched. On unrelated machines no quick schedule is sure to keep to a grid. */
function sampleOf(jobClass: JobClass): JobClass {
  const most = hasGridOptimum(jobClass) && !jobClass.speeds ? fewOf(jobClass) : Infinity;
  const windows = jobClass.kind === "finite" || jobClass.delta ? 1 : WINDOWS;
  const maxJobs = Math.min(jobClass.maxJobs * windows, most);
  return jobClass.kind === "finite"
    ? { ...jobClass, maxJobs }
    : { ...jobClass, maxJobs, window: jobClass.window * windows };
}

/**
 * Climbs from random instances by random changes, for as long as it may, and then drops every job
 * that the worst instance can do without. The ratio is a lower estimate.
 */
export function auditSome(
  trial: Trial,
  jobClass: JobClass,
  rules: Rules,
  mayGoOn: (instances: number) => boolean,
): Result.Result<Finding, PolicyFailed> {
  const game = new FiniteGame(sampleOf(jobClass), rules);
  const neighbours = new Neighbours(jobClass, game, trial.seed);
  let [instances, mostJobs] = [0, 0];

  function attempt(jobs: Placed[]): Result.Result<Tried, PolicyFailed> {
    [instances, mostJobs] = [instances + 1, Math.max(mostJobs, jobs.length)];
    const offers = jobs.map(({ date, offer }) => game.offers[date][offer]);

    if (jobs.length > fewOf(jobClass)) {
      const instance = jobsOfInstance(
        offers.map(({ exact }) => exact),
        trial.machines,
      );
      return Result.map(
        measure(trial, instance, { few: 0, onGrid: hasGridOptimum(jobClass) }),
        (measured) => ({ ratio: measured.ratio, describe: () => caseOf(measured), jobs }),
      );
    }
    while (game.released.length > 0) game.pop();
    for (const offer of offers) game.push(offer);
    return Result.map(examine(trial, game), (examined) => ({ ...examined, jobs }));
  }

  return Result.gen(function* () {
    let worst = yield* attempt(neighbours.fresh());
    const climber = new Climber(worst, { judge, patience: PATIENCE }, GRACE);
    while (mayGoOn(instances)) {
      if (climber.isStuck) {
        climber.restart(yield* attempt(neighbours.fresh()));
      } else {
        const jobs = neighbours.of(climber.current.jobs);
        climber.consider(jobs && (yield* attempt(jobs)));
      }
      if (judge(climber.current, worst) === "gain") worst = climber.current;
    }
    worst = yield* shrink(worst, withOneJobFewer, attempt, isAsBad);
    const { describe } = yield* attempt(worst.jobs);
    return { ...describe(), exhaustive: false, instances, mostJobs };
  });
}

/** Many instances of a class have one ratio, so the climb drifts among them. */
function judge(next: Tried, current: Tried): ClimbStep {
  if (next.ratio > current.ratio * TIE) return "gain";
  return next.ratio >= current.ratio ? "drift" : "stay";
}

function withOneJobFewer({ jobs }: Tried): Placed[][] {
  return jobs.length > 1 ? jobs.map((_, index) => jobs.toSpliced(index, 1)) : [];
}

function isAsBad(smaller: Tried, worst: Tried): boolean {
  return smaller.ratio * TIE >= worst.ratio;
}
