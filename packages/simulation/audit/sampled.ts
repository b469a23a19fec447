import type { JobClass } from "@rhostar/core";
import { Climber, type ClimbStep } from "@rhostar/methods/climb";
import type { Rules } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { Board, type ClassAttempt, hasGridOptimum, type Placed } from "./board.ts";
import { type AuditTrial, TIE } from "./finding.ts";
import { Neighbours } from "./neighbours.ts";
import type { Search } from "./search.ts";
import { shrink } from "./shrink.ts";

/** An instance of an endless class spans at most this many windows. */
const WINDOWS = 3;

/** A climb ends after this many changes that gain nothing. */
const PATIENCE = 150;

/** It starts from the worst of up to so many openings. */
const OPENINGS = 16;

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
 * Each leg climbs from a random instance by random changes. In the end, every job is dropped that the
 * worst instance can do without. The ratio is a lower estimate.
 */
export function climbsInClass(
  trial: AuditTrial,
  jobClass: JobClass,
  rules: Rules,
): Search<ClassAttempt> {
  const board = new Board(trial, sampleOf(jobClass), rules, fewOf(jobClass));
  return {
    legs: Infinity,
    leg: Effect.fnUntraced(function* (index, log) {
      const neighbours = new Neighbours(jobClass, board.game, `${trial.seed} ${index}`);
      if (!log.takeOne()) return;
      const start = log.note(yield* board.attempt(neighbours.fresh()));
      const climber = new Climber(start, { judge, patience: PATIENCE });
      const openings = index === 0 ? OPENINGS : 1 + neighbours.below(OPENINGS);
      for (let step = 1; !climber.isStuck; step++) {
        const jobs = step < openings ? neighbours.fresh() : neighbours.of(climber.current.placed);
        if (jobs && !log.takeOne()) return;
        climber.consider(jobs && log.note(yield* board.attempt(jobs)));
      }
    }),
    conclude: (worst) =>
      Effect.map(shrink(worst, withOneJobFewer, board.attempt, isAsBad), (smallest) => ({
        ...board.describe(smallest),
        exhaustive: false,
      })),
  };
}

/** Many instances of a class have one ratio, so the climb drifts among them. */
function judge(next: ClassAttempt, current: ClassAttempt): ClimbStep {
  if (next.ratio > current.ratio * TIE) return "gain";
  return next.ratio >= current.ratio ? "drift" : "stay";
}

function withOneJobFewer({ placed }: ClassAttempt): Placed[][] {
  return placed.length > 1 ? placed.map((_, index) => placed.toSpliced(index, 1)) : [];
}

function isAsBad(smaller: ClassAttempt, worst: ClassAttempt): boolean {
  return smaller.ratio * TIE >= worst.ratio;
}
