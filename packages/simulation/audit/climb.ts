import { Climber, type ClimbStep } from "@rhostar/methods/climb";
import { Result } from "effect";
import { type PolicyFailed, run, type Trial } from "../replay/run.ts";
import { TIE } from "./examine.ts";
import { caseOf, type Finding, type RoughCase } from "./finding.ts";
import { measure } from "./hindsight.ts";
import { shrink } from "./shrink.ts";
import { jobsOf, type Shape, type Waves, WaveVariations, withAmbush } from "./waves.ts";

/** After this many changes that gain next to nothing, the climb starts afresh. */
const PATIENCE = 150;

/** A change gains if it raises the ratio by more than this factor. */
const GAIN = 1 + 1e-4;

/** It starts from the worst of so many openings, and afresh from the worst of up to so many. */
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
    let worst = yield* attempt(variations.fresh());
    const climber = new Climber(worst, { judge, patience: PATIENCE }, OPENINGS);
    for (let openingsLeft = OPENINGS - 1; mayGoOn(instances); openingsLeft--) {
      if (climber.isStuck) openingsLeft = 1 + variations.below(OPENINGS);
      const next = yield* attempt(
        openingsLeft > 0 ? variations.fresh() : variations.of(climber.current.waves),
      );
      if (climber.isStuck) climber.restart(next, openingsLeft);
      else climber.consider(next);
      if (isWorse(next, worst)) worst = next;
    }
    const searched = instances;
    worst = yield* shrink(worst, smaller, attempt, isWorse);
    return { ...caseOf(worst), exhaustive: false, instances: searched, mostJobs };
  });
}

function judge(next: Tried, current: Tried): ClimbStep {
  if (next.ratio > current.ratio * GAIN) return "gain";
  return isWorse(next, current) ? "drift" : "stay";
}

/** Of two instances that are as bad, the smaller is the more telling. */
function isWorse(a: Tried, b: Tried): boolean {
  return a.jobs.length < b.jobs.length ? a.ratio * TIE >= b.ratio : a.ratio > b.ratio * TIE;
}

/** Each way to drop a wave, halve it, or take one job from it. */
function smaller({ waves: { waves, ambush } }: Tried): Waves[] {
  const changed = waves.flatMap((wave, index) => {
    const counts = [...new Set([Math.floor(wave.count / 2), wave.count - 1])].filter(Boolean);
    const thinned = counts.map((count) => waves.with(index, { ...wave, count }));
    return waves.length > 1 ? [waves.toSpliced(index, 1), ...thinned] : thinned;
  });
  return [...(ambush ? [{ waves }] : []), ...changed.map((own) => ({ waves: own, ambush }))];
}
