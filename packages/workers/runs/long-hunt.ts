import {
  check,
  holdsUnweighted,
  type InvalidCertificate,
  parseCertificate,
} from "@rhostar/checker";
import {
  ENDLESS_FIELDS,
  findEnvironment,
  FINITE_FIELDS,
  InputError,
  type Statement,
} from "@rhostar/core";
import { makeFolder, readText } from "@rhostar/io";
import { BoundsListener, type BoundsSoFar } from "@rhostar/methods";
import { readTarget } from "@rhostar/methods/hunt";
import { Effect, FileSystem, Queue } from "effect";
import type { Stop } from "../pool/limits.ts";
import { type FieldValues, flatten, type HuntRequest } from "../pool/protocol.ts";
import { defaultMegabytes } from "../pool/start-thread.ts";
import { supervise } from "../pool/supervise.ts";
import { poolFor, type RunOptions } from "./options.ts";
import { pathsIn, writeProofs } from "./results.ts";

export interface HuntOutcome {
  /** The bound that the file holds, which may be an earlier run's. */
  readonly best?: BoundsSoFar;
  /** The best that this hunt has proved. */
  readonly found?: BoundsSoFar;
  readonly stop?: Stop;
  readonly file: string;
}

/** A hunt that keeps its best certificate in a folder as it goes, unless a better one is there. */
export const longHunt = Effect.fnUntraced(function* (
  statement: Statement,
  settings: Pick<HuntRequest, "seed" | "trials" | "unweighted">,
  out: string,
  options: RunOptions,
): Effect.fn.Return<HuntOutcome, InputError | InvalidCertificate, FileSystem.FileSystem> {
  const { environments, seconds, megabytes = defaultMegabytes(), signal, pool } = options;
  const { plugins, sources } = environments;
  const plugin = yield* findEnvironment(statement, plugins);
  const { problem, tuned } = yield* readTarget(statement, plugin, settings.unweighted);
  if (pool && !tuned) {
    const reason =
      "this hunt varies classes one after another, and has no trials to share out. Drop --redis, or start a hunt with its own --seed on each machine.";
    return yield* new InputError({ source: "--redis", reason });
  }
  yield* makeFolder(out);
  const file = pathsIn(out).adversary;
  let best = yield* earlierIn(file, problem.fields, settings.unweighted, environments);

  const keepIfBest = (bounds: BoundsSoFar) =>
    Effect.suspend(() => {
      if (!bounds.lower || best?.lower?.gte(bounds.lower)) return Effect.void;
      best = bounds;
      return Effect.asVoid(writeProofs(out, bounds));
    });
  const records = yield* Queue.sliding<BoundsSoFar>(1);
  const keeping = Effect.forever(
    Effect.flatMap(Queue.take(records), (bounds) => Effect.uninterruptible(keepIfBest(bounds))),
  );
  const request = { kind: "hunt", statement: flatten(statement), ...settings } as const;
  const limits = { seconds, megabytes, signal };
  const hunting = supervise(request, sources, limits).pipe(
    Effect.provideService(BoundsListener, (bounds) => Queue.offerUnsafe(records, bounds)),
  );

  const { bounds, stop } = yield* Effect.raceFirst(hunting, keeping).pipe(
    Effect.provide(poolFor(options, limits)),
  );
  if (bounds) yield* keepIfBest(bounds);
  return { best, found: bounds, stop, file };
});

/** The certificate that a hunt has to beat. Any other file in its place is refused, and not lost. */
const earlierIn = Effect.fnUntraced(function* (
  file: string,
  wanted: FieldValues,
  unweighted: boolean,
  { plugins }: RunOptions["environments"],
): Effect.fn.Return<BoundsSoFar | undefined, InputError, FileSystem.FileSystem> {
  const files = yield* FileSystem.FileSystem;
  if (!(yield* Effect.orElseSucceed(files.exists(file), () => false))) return undefined;
  const refuse = (why: string): InputError =>
    new InputError({ source: file, reason: `${why}. Move it, or choose another --out.` });
  const earlier = yield* parseCertificate(yield* readText(file), file);
  const unrelated = refuse("it is about another problem than this hunt");
  if (earlier.format !== "rhostar-adversary") return yield* unrelated;
  const {
    ratio: lower,
    lowerBinds,
    optimum,
  } = yield* check(earlier, plugins).pipe(
    Effect.mapError(({ flaw }) => refuse(`it is not valid: ${flaw}`)),
  );
  const comparable =
    lowerBinds === "all" &&
    machinesIn(earlier.problem) === machinesIn(wanted) &&
    (!unweighted || holdsUnweighted(earlier));
  if (!comparable) return yield* unrelated;
  const problem = { fields: earlier.problem, jobClass: earlier.class };
  return { problem, lower, lowerBinds, optimum, checked: true };
});

/** A problem without its jobs. */
function machinesIn(fields: FieldValues): string {
  const ofJobs = [
    "maxJobs",
    "splits",
    "delta",
    "unrestricted",
    ...Object.keys({ ...FINITE_FIELDS, ...ENDLESS_FIELDS }),
  ];
  return JSON.stringify(
    Object.entries(fields).filter(([field, value]) => value && !ofJobs.includes(field)),
  );
}
