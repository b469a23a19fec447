import type { Machines } from "@rhostar/runtime";
import { Effect } from "effect";
import type { PolicyFailed } from "../replay/run.ts";
import type { SeriesStep } from "./finding.ts";
import { mapNumbers, type WaveAttempt, type Waves } from "./waves.ts";

/** A ratio of so many times the number of machines comes only from sizes or weights that are far apart. */
const HUGE = 100;

/** Roughly how far apart the numbers of each step are. */
const SPREADS = [100, 1000, 10_000];

/** By how much the ratio must grow at each step. */
const GROWTH = 2;

export function seemsUnbounded(ratio: number, { count }: Machines): boolean {
  return ratio > HUGE * count;
}

/**
 * Shows a huge ratio growing, on instances of the same pattern with plain numbers. Raising every number
 * to one power keeps their order, and brings them closer together. Each step is run. If they do not
 * show growth, there is no series.
 */
export const seriesOf = Effect.fnUntraced(function* (
  worst: WaveAttempt,
  attempt: (waves: Waves) => Effect.Effect<WaveAttempt | undefined, PolicyFailed>,
): Effect.fn.Return<SeriesStep[] | undefined, PolicyFailed> {
  if (worst.ratio === Infinity) return undefined;
  for (const style of stylesOf(worst)) {
    const series: SeriesStep[] = [];
    for (const spread of SPREADS) {
      const step = yield* attempt(style(Math.log(spread) / Math.log(worst.ratio)));
      if (!step || step.ratio < GROWTH * (series.at(-1)?.ratio ?? 1 / GROWTH)) break;
      series.push({ ratio: step.ratio, jobs: step.jobs });
    }
    if (series.length === SPREADS.length) return series;
  }
  return undefined;
});

/** Ways to make a step from its power, the easiest to read first. A policy may not treat them alike. */
function* stylesOf({ plain, waves }: WaveAttempt): Generator<(power: number) => Waves> {
  const least = (values: number[]): number => Math.min(...values.filter((value) => value > 0));
  const times = plain.waves.flatMap(({ release, size }) => [release, size]);
  const units = [least(times), least(plain.waves.map(({ weight }) => weight))];
  for (const digits of [1, 3, 15]) {
    for (const [time, weight] of [units, [1, units[1]]]) {
      for (const pattern of [plain, waves]) {
        yield (power) => {
          const over = (unit: number) => (value: number) =>
            Number(((value / unit) ** power).toPrecision(digits));
          return mapNumbers(pattern, over(time), over(weight));
        };
      }
    }
  }
}
