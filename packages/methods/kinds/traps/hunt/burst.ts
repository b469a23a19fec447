import type { TrapPosition } from "./shape.ts";

/** Ever more, ever smaller jobs, with so much work in all. */
export interface Burst {
  readonly work: number;
  readonly ratio: number;
}

/**
 * A burst that forces `target` from a position, if any does. More work pays for as long as its
 * last job ends `target` times later for the algorithm than offline.
 */
export function bestBurst({ time, free }: TrapPosition, target: number): Burst {
  const machines = free.length;
  let best = { work: 0, ratio: free[0] > time ? free[0] / time : 1 };
  let [sum, squares] = [0, 0];
  for (let used = 1; used <= machines; used++) {
    sum += free[used - 1];
    squares += free[used - 1] ** 2;
    if (target * used <= machines) continue;
    const end = (target * (machines * time - sum)) / (machines - target * used);
    if (end <= free[used - 1] || (used < machines && end > free[used])) continue;
    const work = used * end - sum;
    // So little work is all rounding error.
    if (work < 1e-6 * end) continue;
    const ratio = (used * end ** 2 - squares) / (2 * work) / (time + work / (2 * machines));
    if (ratio > best.ratio) best = { work, ratio };
  }
  return best;
}
