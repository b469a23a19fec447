import { type InputError, LIMITS, readUnrestricted } from "@rhostar/core";
import { Effect } from "effect";
import { Random } from "../../../climb/random.ts";
import type { HuntTrial, TrialResult } from "../../../hunt/trial.ts";
import type { Goal, TunedHunt, Tuner, Unproved } from "../../../hunt/tuner.ts";
import { certifyTraps } from "./certificate.ts";
import { pruned } from "./prune.ts";
import { type Settled, Settler, valueOf } from "./settle.ts";
import { follow, grafted, opening } from "./shape.ts";
import { fresh } from "./tune.ts";

/** A round is this share of the trials so far. Early ones would only repeat each other's gains. */
const ROUND = { share: 1 / 32, least: 4, most: 256 };

/** A smaller gain is lost in rounding the numbers for the file. */
const LEAST_GAIN = 1e-6;

/**
 * Grows and tunes one strategy of traps. What is best for a trap depends only on its position, so
 * trials improve different traps at once, and their grafts are then put together.
 */
class TrapTuner implements Tuner {
  private best: Settled;
  private record = 1;
  private trials = 0;

  constructor(private readonly goal: Goal) {
    const { machines } = goal.target;
    this.best = valueOf(fresh(opening(machines), new Random(goal.seed)), machines, 1.5);
  }

  propose(): HuntTrial[] {
    const { machines, weighted } = this.goal.target;
    const { trap: root, ratio } = this.best;
    const length = Math.max(
      ROUND.least,
      Math.min(ROUND.most, Math.floor(ROUND.share * this.trials)),
    );
    return Array.from({ length }, () => {
      const seed = `${this.goal.seed} ${this.trials++}`;
      return { kind: "traps", machines, weighted, seed, root, ratio };
    });
  }

  review(results: readonly TrialResult[]): Effect.Effect<Unproved, InputError> | undefined {
    const { machines, weighted } = this.goal.target;
    const grafts = results.flatMap(({ graft }) =>
      graft && (weighted || graft.path.length === 0) ? graft : [],
    );
    const settler = new Settler(this.best.ratio);
    let root = this.best.trap;
    // A graft moves the positions below it, so each is judged anew, from the top down.
    for (const { path, trap } of grafts.sort((a, b) => a.path.length - b.path.length)) {
      const site = follow({ position: opening(machines), trap: root }, path);
      if (!site) continue;
      const offered = settler.settle(trap, site.position);
      const standing = site.trap && settler.settle(site.trap, site.position);
      if (offered.ratio > (standing?.ratio ?? 1)) root = grafted(root, path, offered.trap);
    }
    if (root !== this.best.trap) {
      const { trap, ratio } = valueOf(root, machines, this.best.ratio);
      this.best = valueOf(pruned(trap, opening(machines), ratio), machines, ratio);
    }

    const { best } = this;
    const { statement, plugin } = this.goal;
    if (best.ratio < this.record + LEAST_GAIN) return undefined;
    this.record = best.ratio;
    return Effect.map(readUnrestricted(statement, plugin), ({ fields, jobClass }) => ({
      problem: { fields, jobClass },
      proving: certifyTraps({ fields, jobClass }, best, plugin),
    }));
  }
}

export const trapHunt: TunedHunt = {
  // A trap must be able to fill all machines.
  fits: ({ machines, preemptive }, objective) =>
    !preemptive && !objective && machines <= LIMITS.jobs,
  start: (goal) => new TrapTuner(goal),
};
