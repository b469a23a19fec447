import { Result } from "effect";
import { type PolicyFailed, run, type Trial } from "../replay/run.ts";
import { TIE } from "./examine.ts";
import { caseOf, type Finding, type RoughCase } from "./finding.ts";
import { measure } from "./hindsight.ts";
import { jobsOf, type Shape, type Waves, WaveVariations, withAmbush } from "./waves.ts";

/** After this many changes that gain next to nothing, the climb starts afresh. */
const PATIENCE = 150;
const GAIN = 1 + 1e-4;

/** It starts from the worst of so many openings. */
const OPENINGS = 8;

type Tried = RoughCase & { readonly waves: Waves };

/** Climbs over all instances, for as long as it may, and then makes the worst one smaller. */
export function climb(
  trial: Trial,
  mayGoOn: (instances: number) => boolean,
  shape?: Shape,
): Result.Result<Finding, PolicyFailed> {
  const variations = new WaveVariations(trial.machines, trial.seed, shape !== undefined);
  let [instances, mostJobs] = [0, 0];

  const attempt = (waves: Waves): Result.Result<Tried, PolicyFailed> =>
    Result.gen(function* () {
      const before = waves.ambush ? (yield* run(trial, jobsOf(waves.waves, shape))).segments : [];
      const jobs = jobsOf(withAmbush(waves, before), shape);
      [instances, mostJobs] = [instances + 1, Math.max(mostJobs, jobs.length)];
      return { ...(yield* measure(trial, jobs)), waves };
    });

  return Result.gen(function* () {
    let current = yield* attempt(variations.fresh());
    let worst = current;
    // While this is below 0, openings are being compared.
    for (let stale = 1 - OPENINGS; mayGoOn(instances); stale++) {
      const restart = stale > PATIENCE;
      if (restart) stale = -1 - variations.below(OPENINGS);
      const next = yield* attempt(stale < 0 ? variations.fresh() : variations.of(current.waves));
      if (stale >= 0 && next.ratio > current.ratio * GAIN) stale = 0;
      if (restart || isWorse(next, current)) current = next;
      if (isWorse(next, worst)) worst = next;
    }
    const searched = instances;
    for (let options = smaller(worst.waves); options.length > 0; options.shift()) {
      const next = yield* attempt(options[0]);
      if (isWorse(next, worst)) [worst, options] = [next, [options[0], ...smaller(next.waves)]];
    }
    return { ...caseOf(worst), exhaustive: false, instances: searched, mostJobs };
  });
}

/** Of two instances that are as bad, the smaller is the more telling. */
function isWorse(a: Tried, b: Tried): boolean {
  return a.jobs.length < b.jobs.length ? a.ratio * TIE >= b.ratio : a.ratio > b.ratio * TIE;
}

/** Each way to drop a wave, halve it, or take one job from it. */
function smaller({ waves, ambush }: Waves): Waves[] {
  const changed = waves.flatMap((wave, index) => {
    const counts = [...new Set([Math.floor(wave.count / 2), wave.count - 1])].filter(Boolean);
    const thinned = counts.map((count) => waves.with(index, { ...wave, count }));
    return waves.length > 1 ? [waves.toSpliced(index, 1), ...thinned] : thinned;
  });
  return [...(ambush ? [{ waves }] : []), ...changed.map((own) => ({ waves: own, ambush }))];
}
