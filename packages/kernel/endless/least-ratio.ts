import { approximate, type EndlessClass, Fraction, longestDuration, ONE } from "@rhostar/core";
import type { Graph } from "./graph.ts";
import { findPotentials, type Potentials } from "./potentials.ts";

/** Upper bounds are multiples of one over this. */
const STEPS = 10_000;

/**
 * A ratio that any map which keeps the safety net reaches, as each job then pays for itself: it
 * ends within a window and its own duration of its release, which is a lower bound on its share
 * of the optimum.
 */
export function generousRatio({ epsilon, window, types }: EndlessClass): number {
  return 2 * approximate(epsilon.add(ONE).pow(window).add(longestDuration(types)));
}

export interface Proved {
  readonly ratio: Fraction;
  readonly potentials: Potentials;
}

export interface Attempts {
  /** A ratio that is known to fail. It and all below are not tried again. */
  readonly refuted: number;
  readonly onRefuted: (ratio: number) => void;
  /** `best` is the least ratio so far that holds on the whole class. */
  readonly onAttempt: (ratio: number, best?: Proved) => void;
}

/**
 * The least ratio, from `lower` up, for which there are potentials; none if no map keeps the
 * safety net. The adversary gets one job a window at first, then two, and so on: what it forces
 * with few it forces with more, and the small games refute most ratios for next to nothing.
 */
export function leastRatio(
  graph: Graph,
  lower: Fraction,
  { refuted, onRefuted, onAttempt }: Attempts,
): Proved | undefined {
  const { jobClass } = graph.game;
  const ceiling = Math.min(generousRatio(jobClass), 1e11) * STEPS;
  let failed = Math.max(approximate(lower.mul(STEPS).ceil()) - 1, Math.round(refuted * STEPS));
  let best: Proved | undefined;

  for (let maxJobs = 1; maxJobs <= jobClass.maxJobs; maxJobs++) {
    let floor = best?.potentials;
    let held = Infinity;
    best = undefined;
    // The answer is often close, so it gallops up before it bisects.
    for (let stride = 1; held - failed > 1; stride *= 8) {
      if (failed > ceiling) return undefined;
      const steps = held < Infinity ? Math.floor((failed + held) / 2) : failed + stride;
      onAttempt(steps / STEPS, maxJobs === jobClass.maxJobs ? best : undefined);
      const potentials = findPotentials(graph, steps / STEPS, maxJobs, floor);
      if (potentials) [held, best] = [steps, { ratio: new Fraction(steps, STEPS), potentials }];
      else onRefuted((failed = steps) / STEPS);
      floor = best?.potentials;
    }
  }
  return best;
}
