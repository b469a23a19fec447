import { type InputError, ONE, readProblem } from "@rhostar/core";
import { Effect } from "effect";
import { Random } from "../../../climb/random.ts";
import type { HuntTrial, TrialResult } from "../../../hunt/trial.ts";
import type { Goal, TunedHunt, Tuner, Unproved } from "../../../hunt/tuner.ts";
import { withClass } from "../../../hunt/with-class.ts";
import { certifyStrategy } from "../../../scheme/certify.ts";
import { playAbove } from "./prove.ts";
import { pathsIn, type Script } from "./script.ts";
import { ScriptStage } from "./stage.ts";
import { writeStrategy } from "./strategy.ts";
import type { Rated } from "./tune.ts";

/** How many trials a round has. */
const ROUND = 16;

/** One trial in so many makes up a new opening. */
const FRESH = 16;

/** How far below its estimate the simplest script is proved. Each further job in a play triples that. */
const MARGIN = 1e-4;

/** A script is proved only if that gains this much. */
const LEAST_GAIN = 2e-4;

/** The file has whole numbers. This is the size of the first job, and with weights its weight. */
const UNIT = 100_000;

/**
 * Tunes and grows scripts against algorithms that preempt. It keeps the best script for each opening
 * and number of observations, so that a small one can still grow in another way.
 */
class ScriptTuner implements Tuner {
  private readonly elites = new Map<string, Rated>();
  private readonly random: Random;
  private trials = 0;
  /** By niche: the last estimate that it has tried to prove. */
  private readonly tried = new Map<string, number>();
  private record = 1;

  constructor(private readonly goal: Goal) {
    this.random = new Random(goal.seed);
  }

  propose(): HuntTrial[] {
    const { machines, weighted } = this.goal.target;
    const all = [...this.elites.values()];
    const elites = all.filter((own) => !all.some((other) => outdoes(other, own)));
    return Array.from({ length: ROUND }, () => {
      const isFresh = elites.length === 0 || this.random.oneIn(FRESH);
      const start = isFresh
        ? undefined
        : better(this.random.pick(elites), this.random.pick(elites));
      return {
        kind: "script",
        machines,
        weighted,
        seed: `${this.goal.seed} ${this.trials++}`,
        start,
      };
    });
  }

  review(results: readonly TrialResult[]): Effect.Effect<Unproved, InputError> | undefined {
    for (const rated of results.flatMap((result) => result.rated ?? [])) {
      const niche = nicheOf(rated.script);
      if (rated.ratio > (this.elites.get(niche)?.ratio ?? 0)) this.elites.set(niche, rated);
    }
    const provable = ({ script, ratio }: Rated): number => ratio - this.marginOf(script);
    const best = [...this.elites.values()]
      .filter(({ script, ratio }) => ratio > (this.tried.get(nicheOf(script)) ?? 1) + LEAST_GAIN)
      .sort((a, b) => provable(b) - provable(a))
      .at(0);
    if (!best) return undefined;
    this.tried.set(nicheOf(best.script), best.ratio);
    return this.prove(best);
  }

  private marginOf(script: Script): number {
    return MARGIN * 3 ** Math.max(0, mostJobs(script) - this.goal.target.machines - 1);
  }

  private prove({ script, ratio }: Rated): Effect.Effect<Unproved, InputError> | undefined {
    const { statement, plugin, target } = this.goal;
    const [{ size, weight }] = script.jobs;
    const whole = inWholeNumbers(script, UNIT / size, target.weighted ? UNIT / weight : 1);
    const opening = new ScriptStage(target.machines, whole);
    for (const margin of [1, 3].map((times) => times * this.marginOf(script))) {
      // A wide margin goes with a long proof, which has to gain more.
      if (ratio - margin < this.record + Math.max(LEAST_GAIN, margin)) break;
      const play = playAbove(opening, target.weighted, ratio - margin, margin);
      if (!play) continue;
      this.record = play.ratio;
      const { boxes, fields } = writeStrategy(play);
      return Effect.map(readProblem(withClass(statement, fields), plugin), (problem) => ({
        problem,
        proving: certifyStrategy(
          problem,
          { lower: ONE, strategy: () => ({ kind: "boxes", boxes }) },
          plugin,
        ),
      }));
    }
    return undefined;
  }
}

function better(a: Rated, b: Rated): Rated {
  return b.ratio > a.ratio ? b : a;
}

function nicheOf(script: Script): string {
  return `${script.jobs.length} ${pathsIn(script).length}`;
}

/** The most jobs that a play has before its burst. */
function mostJobs({ jobs, next }: Script): number {
  return jobs.length + Math.max(0, ...next.map(mostJobs));
}

/** Whether a script with the same opening is both smaller and better. */
function outdoes(a: Rated, b: Rated): boolean {
  const isSmaller = pathsIn(a.script).length < pathsIn(b.script).length;
  return a.script.jobs.length === b.script.jobs.length && isSmaller && a.ratio >= b.ratio;
}

function inWholeNumbers({ jobs, until, next }: Script, perSize: number, perWeight: number): Script {
  const whole = (value: number): number => Math.max(1, Math.round(value));
  return {
    jobs: jobs.map(({ size, weight }) => ({
      size: whole(perSize * size),
      weight: whole(perWeight * weight),
    })),
    until,
    next: next.map((own) => inWholeNumbers(own, perSize, perWeight)),
  };
}

export const scriptHunt: TunedHunt = {
  // Scripts need a formula for the cost of a backlog, and few enough jobs for boxes.
  fits: ({ machines, preemptive, weighted }) => preemptive && machines === (weighted ? 1 : 2),
  start: (goal) => new ScriptTuner(goal),
};
