import { Climber, type ClimbStep } from "@rhostar/methods/climb";
import { Effect } from "effect";
import { type PolicyFailed, run } from "../replay/run.ts";
import { type AuditTrial, caseOf, TIE } from "./finding.ts";
import { briefly, measure, unlessTooLong } from "./measure.ts";
import { readable } from "./readable.ts";
import type { Search } from "./search.ts";
import { seemsUnbounded, seriesOf } from "./series.ts";
import { shrink } from "./shrink.ts";
import {
  jobsOf,
  type Shape,
  type WaveAttempt,
  type Waves,
  WaveVariations,
  withAmbush,
} from "./waves.ts";

/** A climb ends after this many changes that gain next to nothing. */
const PATIENCE = 150;

/** A change gains if it raises the ratio by more than this factor. */
const GAIN = 1 + 1e-4;

/** The first climb starts from the worst of so many openings, and the others from that of up to so many. */
const OPENINGS = 8;

/** Each leg is one climb among all instances. In the end, the worst is made smaller and easier to read. */
export function climbsAmongAll(trial: AuditTrial, shape?: Shape): Search<WaveAttempt> {
  const brief = briefly(trial);
  const tryOn = Effect.fnUntraced(function* (own: AuditTrial, waves: Waves) {
    const before = waves.ambush ? (yield* run(own, jobsOf(waves.waves, shape))).segments : [];
    const plain = { waves: withAmbush(waves, before) };
    return { ...(yield* measure(own, jobsOf(plain.waves, shape))), waves, plain };
  });
  const attempt = (waves: Waves): Effect.Effect<WaveAttempt | undefined, PolicyFailed> =>
    unlessTooLong(tryOn(brief, waves));

  return {
    legs: Infinity,
    isWorse,
    leg: Effect.fnUntraced(function* (index, log) {
      const variations = new WaveVariations(
        trial.machines,
        `${trial.seed} ${index}`,
        shape !== undefined,
      );
      // Two policies may agree on every opening, and then only a busier instance tells them apart.
      const opening = (): Waves =>
        trial.against && variations.oneIn(2) ? variations.crowd() : variations.fresh();
      let openingsLeft = index === 0 ? OPENINGS : 1 + variations.below(OPENINGS);
      let climber: Climber<WaveAttempt> | undefined;
      while (!climber?.isStuck && log.takeOne()) {
        const waves =
          --openingsLeft < 0 && climber ? variations.of(climber.current.waves) : opening();
        // So that there is a finding, an audit's first instance is never given up.
        const next = yield* index === 0 && !climber ? tryOn(trial, waves) : attempt(waves);
        if (next) log.note(next);
        else log.tally.skipped++;
        if (climber) climber.consider(next);
        else if (next) {
          climber = new Climber(next, { judge, patience: PATIENCE }, Math.max(0, openingsLeft));
        }
      }
    }),
    conclude: Effect.fnUntraced(function* (found) {
      const worst = yield* shrink(found, smaller, attempt, isWorse);
      const series = seemsUnbounded(worst.ratio, trial.machines)
        ? yield* seriesOf(worst, attempt)
        : undefined;
      return { ...caseOf(yield* readable(brief, worst)), exhaustive: false, series };
    }),
  };
}

function judge(next: WaveAttempt, current: WaveAttempt): ClimbStep {
  if (next.ratio > current.ratio * GAIN) return "gain";
  return isWorse(next, current) ? "drift" : "stay";
}

/** Of two instances that are as bad, the smaller is the more telling. */
function isWorse(a: WaveAttempt, b: WaveAttempt): boolean {
  return a.jobs.length < b.jobs.length ? a.ratio * TIE >= b.ratio : a.ratio > b.ratio * TIE;
}

/** Each way to drop a wave, halve it, or take one job from it. */
function smaller({ waves: { waves, ambush } }: WaveAttempt): Waves[] {
  const changed = waves.flatMap((wave, index) => {
    const counts = [...new Set([Math.floor(wave.count / 2), wave.count - 1])].filter(Boolean);
    const thinned = counts.map((count) => waves.with(index, { ...wave, count }));
    return waves.length > 1 ? [waves.toSpliced(index, 1), ...thinned] : thinned;
  });
  return [...(ambush ? [{ waves }] : []), ...changed.map((own) => ({ waves: own, ambush }))];
}
