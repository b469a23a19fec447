import { Schema } from "effect";
import { Random } from "../../../climb/random.ts";
import { Estimator, OPENING, type Observation } from "./estimate.ts";
import { changedAt, pathsIn, Script, type ScriptJob } from "./script.ts";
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

/** The tuning of a script stops once it has looked at so many positions, and a trial at ten times that. */
const MOST_WORK = 40_000;

/** A play has at most so many observations, and so many more jobs than machines before its burst. Each adds a dimension to the proof. */
const MOST = { observations: 3, spareJobs: 3 };

/** So many sets of random numbers are tried for a new shape, and at most so many shapes. */
const DRAFTS = 16;

/** No job and no wait is less than this share of the time. */
const SHORTEST = 0.05;

/** A script grows only for a gain of at least this. */
const PRICE = 5e-4;

export function tuneScript({ machines, weighted, seed, start }: ScriptTrial): Rated | undefined {
  const random = new Random(seed);
  const tuner = new Tuner(machines, weighted, random);
  if (!start) return tuner.fresh();
  return random.below(4) > 0
    ? tuner.grown(start)
    : tuner.pruned(tuner.tuned(start.script, 200, random.between(0.01, 0.2)));
}

/** A place for a script: after this stage, with the algorithm in this position. */
interface Site {
  readonly stage?: ScriptStage;
  readonly position: Observation;
}

class Tuner {
  private readonly estimator: Estimator;

  constructor(
    private readonly machines: number,
    private readonly weighted: boolean,
    private readonly random: Random,
  ) {
    this.estimator = new Estimator(weighted, 10 * MOST_WORK);
  }

  fresh(): Rated | undefined {
    const opening = this.invent({ position: OPENING });
    return opening && this.pruned(this.tuned(opening.script, 100, 0.1));
  }

  /** Follows the algorithm's best replies to some observation, and adds a script that does better from there. */
  grown(start: Rated): Rated {
    const { random, estimator } = this;
    const path: number[] = [];
    let stage = new ScriptStage(this.machines, start.script);
    let position = estimator.escape(stage, OPENING);
    while (stage.next.length > 0 && path.length + 2 < MOST.observations && random.below(2) === 0) {
      const choice = random.below(stage.next.length);
      const next = stage.next[choice];
      path.push(choice);
      [stage, position] = [next, estimator.escape(next, position)];
    }
    const added = this.invent({ stage, position }, MOST.observations - path.length - 1);
    if (!added || added.ratio < position.ratio + PRICE) return start;
    const script = changedAt(start.script, path, (own) => ({
      ...own,
      next: [added.script, ...own.next],
    }));
    const best = this.pruned(this.tuned(script, 100, 0.05));
    return best.ratio > start.ratio + PRICE ? best : start;
  }

  /** Varies the numbers of a script, and keeps its shape. */
  tuned(script: Script, changes: number, step: number, site: Site = { position: OPENING }): Rated {
    const mostWork = this.estimator.work + MOST_WORK;
    let best = this.rate(script, site);
    for (; changes > 0 && this.estimator.work < mostWork; changes--) {
      const next = this.rate(
        this.nudged(best.script, step, this.random.pick([0.4, 1])),
        site,
        best.ratio,
      );
      step *= next.ratio > best.ratio ? 1.4 : 0.94;
      if (next.ratio > best.ratio) best = next;
    }
    return best;
  }

  /** Without the parts that are not worth their price. */
  pruned(rated: Rated): Rated {
    for (const path of pathsIn(rated.script).slice(1).reverse()) {
      const script = changedAt(rated.script, path.slice(0, -1), (own) => ({
        ...own,
        next: own.next.toSpliced(path[path.length - 1], 1),
      }));
      const floor = rated.ratio - PRICE / 4;
      const without = this.rate(script, { position: OPENING }, floor);
      if (without.ratio > floor) rated = without;
    }
    return rated;
  }

  /** A script of a random shape for a site, tuned from the best of some random numbers. */
  private invent(site: Site, observations = 2): Rated | undefined {
    for (let shapes = 0; shapes < DRAFTS; shapes++) {
      const count =
        (site.stage ? 0 : this.machines) + this.random.pick([site.stage ? 0 : 1, 1, 1, 1, 1, 2]);
      const shape = this.someShape(site.stage?.jobs.length ?? 0, count, observations);
      const drafts = Array.from({ length: DRAFTS }, () =>
        this.filled(shape, site.stage?.until ?? 1),
      );
      let best: Rated = { script: shape, ratio: 0 };
      for (const draft of drafts) {
        const rated = this.rate(draft, site, best.ratio);
        if (rated.ratio > best.ratio) best = rated;
      }
      if (best.ratio > 0) return this.tuned(best.script, 60, 0.3, site);
    }
    return undefined;
  }

  /** A chain of up to so many observations, which adds about `wanted` jobs to those `known`. */
  private someShape(known: number, wanted: number, observations: number): Script {
    const { random, machines } = this;
    const length = Math.min(wanted, machines + MOST.spareJobs - known);
    const all = known + length;
    const until = [
      ...new Set([random.below(all), ...(random.below(8) === 0 ? [random.below(all)] : [])]),
    ];
    const goesOn = observations > 1 && (known === 0 || random.below(4) > 0);
    const jobs = Array.from({ length }, () => ({ size: 1, weight: 1 }));
    return {
      jobs,
      until,
      next: goesOn ? [this.someShape(all, Number(random.below(8) === 0), observations - 1)] : [],
    };
  }

  /** A script of this shape, with sizes near `scale`. */
  private filled({ jobs, until, next }: Script, scale: number): Script {
    const someJob = (): ScriptJob => {
      const size = scale * this.random.between(0.4, 6);
      return { size, weight: this.weighted ? size * this.random.between(0.7, 2) : 1 };
    };
    return { jobs: jobs.map(someJob), until, next: next.map((own) => this.filled(own, scale)) };
  }

  private nudged({ jobs, until, next }: Script, step: number, share: number): Script {
    const factor = (): number =>
      this.random.uniform() < share ? Math.exp(step * this.random.normal()) : 1;
    const stretch = factor();
    return {
      jobs: jobs.map(({ size, weight }) => {
        const own = stretch * factor();
        return { size: size * own, weight: this.weighted ? weight * own * Math.sqrt(factor()) : 1 };
      }),
      until,
      next: next.map((own) => this.nudged(own, step, share)),
    };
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
