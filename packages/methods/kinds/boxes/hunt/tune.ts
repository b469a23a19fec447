import { Schema } from "effect";
import { Random } from "../../../climb/random.ts";
import { tuneNumbers } from "../../../climb/tune-numbers.ts";
import { Drafts } from "./drafts.ts";
import { Estimator, OPENING, type Observation } from "./estimate.ts";
import { changedAt, pathsIn, Script } from "./script.ts";
import { ScriptStage } from "./stage.ts";

/** A script, and an estimate of what it forces. */
export const Rated = Schema.Struct({ script: Script, ratio: Schema.Finite });
export type Rated = typeof Rated.Type;

/** One attempt to improve a script or, without one, to make one up. */
export const ScriptTrial = Schema.Struct({
  kind: Schema.Literal("script"),
  machines: Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: 2 })),
  weighted: Schema.Boolean,
  seed: Schema.String,
  start: Schema.optional(Rated),
});
export type ScriptTrial = typeof ScriptTrial.Type;

/** The most positions that one tuning, and one trial, may look at. */
const MOST_WORK = { tuning: 40_000, trial: 400_000 };

/** The most observations in a play, and in a new opening. Each adds a dimension to the proof. */
const MOST_OBSERVATIONS = { play: 3, opening: 2 };

/** How many changes a tuning tries, and its first step. */
interface Effort {
  readonly changes: number;
  readonly step: number;
}

/** For the best draft of a new part; then for the whole script, if that part opens it, or has joined it. */
const EFFORTS = {
  draft: { changes: 60, step: 0.3 },
  opening: { changes: 100, step: 0.1 },
  grown: { changes: 100, step: 0.05 },
} satisfies Record<string, Effort>;

/** One trial in so many only tunes its script again, with a first step from this range. */
const RETUNING = { odds: 4, changes: 200, steps: [0.01, 0.2] } as const;

/** The step keeps its length if about one change in six gains. */
const ADAPTATION = { gain: 1.4, miss: 0.94 };

/** So many sets of random numbers are tried for a new shape, and at most so many shapes. */
const DRAFTS = 16;

/** No job and no wait is less than this share of the time. */
const SHORTEST = 0.05;

/** A script grows only for a gain of at least this. */
const PRICE = 5e-4;

/** A part that is there stays if it gains this much. */
const UPKEEP = PRICE / 4;

export function tuneScript({ machines, weighted, seed, start }: ScriptTrial): Rated | undefined {
  const random = new Random(seed);
  const tuner = new Tuner(machines, weighted, random);
  if (!start) return tuner.fresh();
  if (!random.oneIn(RETUNING.odds)) return tuner.grown(start);
  const effort = { changes: RETUNING.changes, step: random.between(...RETUNING.steps) };
  return tuner.pruned(tuner.tuned(start.script, effort));
}

/** A place for a script: after this stage, with the algorithm in this position. */
interface Site {
  readonly stage?: ScriptStage;
  readonly position: Observation;
}

const START: Site = { position: OPENING };

class Tuner {
  private readonly drafts: Drafts;
  private readonly estimator: Estimator;

  constructor(
    private readonly machines: number,
    weighted: boolean,
    private readonly random: Random,
  ) {
    this.drafts = new Drafts(machines, weighted, random);
    this.estimator = new Estimator(weighted, MOST_WORK.trial);
  }

  fresh(): Rated | undefined {
    const opening = this.invent(START, MOST_OBSERVATIONS.opening);
    return opening && this.pruned(this.tuned(opening.script, EFFORTS.opening));
  }

  /** Follows the algorithm's best replies to some observation, and adds a script that does better from there. */
  grown(start: Rated): Rated {
    const { random, estimator } = this;
    const path: number[] = [];
    let stage = new ScriptStage(this.machines, start.script);
    let position = estimator.escape(stage, OPENING);
    while (stage.next.length > 0 && path.length + 2 < MOST_OBSERVATIONS.play && random.oneIn(2)) {
      const choice = random.below(stage.next.length);
      const next = stage.next[choice];
      path.push(choice);
      [stage, position] = [next, estimator.escape(next, position)];
    }
    const added = this.invent({ stage, position }, MOST_OBSERVATIONS.play - path.length - 1);
    if (!added || added.ratio < position.ratio + PRICE) return start;
    const script = changedAt(start.script, path, (own) => ({
      ...own,
      next: [added.script, ...own.next],
    }));
    const best = this.pruned(this.tuned(script, EFFORTS.grown));
    return best.ratio > start.ratio + PRICE ? best : start;
  }

  /** Varies the numbers of a script, and keeps its shape. */
  tuned(script: Script, effort: Effort, site = START): Rated {
    const mostWork = this.estimator.work + MOST_WORK.tuning;
    const mayGoOn = (): boolean => this.estimator.work < mostWork;
    return tuneNumbers(
      this.rate(script, site),
      { ...effort, adaptation: ADAPTATION, mayGoOn },
      (best, step) => this.rate(this.drafts.nudged(best.script, step), site, best.ratio),
    );
  }

  /** Without the parts that are not worth their price. */
  pruned(rated: Rated): Rated {
    for (const path of pathsIn(rated.script).slice(1).reverse()) {
      const script = changedAt(rated.script, path.slice(0, -1), (own) => ({
        ...own,
        next: own.next.toSpliced(path[path.length - 1], 1),
      }));
      const floor = rated.ratio - UPKEEP;
      const without = this.rate(script, START, floor);
      if (without.ratio > floor) rated = without;
    }
    return rated;
  }

  /** A script of a random shape for a site, tuned from the best of some random numbers. */
  private invent(site: Site, observations: number): Rated | undefined {
    for (let shapes = 0; shapes < DRAFTS; shapes++) {
      const shape = this.drafts.shape(site.stage?.jobs.length ?? 0, observations);
      const drafts = Array.from({ length: DRAFTS }, () =>
        this.drafts.filled(shape, site.stage?.until ?? 1),
      );
      let best: Rated = { script: shape, ratio: 0 };
      for (const draft of drafts) {
        const rated = this.rate(draft, site, best.ratio);
        if (rated.ratio > best.ratio) best = rated;
      }
      if (best.ratio > 0) return this.tuned(best.script, EFFORTS.draft, site);
    }
    return undefined;
  }

  /** A script that is out of proportion is rated 0. */
  private rate(script: Script, { stage: before, position }: Site, floor = 1): Rated {
    const stage = new ScriptStage(this.machines, script, before);
    return {
      script,
      ratio: isInProportion(stage) ? this.estimator.escape(stage, position, floor).ratio : 0,
    };
  }
}

/** A very short job or wait gains nothing, but may fool the estimate. */
function isInProportion({ jobs, from, until, next }: ScriptStage): boolean {
  const least = SHORTEST * until;
  return (
    until - from > least && jobs.every(({ size }) => size > least) && next.every(isInProportion)
  );
}
