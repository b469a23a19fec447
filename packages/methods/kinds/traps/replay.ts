import type { TrapAdversary, TrapGuard } from "@rhostar/checker/kinds/traps/schema.ts";
import { approximate } from "@rhostar/core";
import { completionCost, listSchedule } from "@rhostar/paper";
import { type Job, type Segment, track } from "@rhostar/runtime";
import { Effect } from "effect";
import type { Duel, Opponent } from "../../replay/duel.ts";
import { replyIn } from "../../replay/turn.ts";

// A strategy of traps proves its ratio in the limit. These say how near a play comes to that.

/** The adversary acts so soon after an early start, as a share of the guard's time. */
const DELAY = 1e-4;
/** A batch outweighs all earlier jobs by this factor. */
const DOMINANCE = 1e4;
/** A burst is cut into at most so many jobs a machine. */
const FINEST = 64;
/** It is cut no finer once the play's ratio is within this share of the proved one. */
const NEAR = 2e-3;

type Piece = Pick<Job, "release"> & { readonly size: number; readonly weight: number };

/** Plays a checked strategy of traps against a policy. */
export function trapDuel<Failure>(
  adversary: TrapAdversary,
  opponent: Opponent<Failure>,
): Effect.Effect<Duel, Failure> {
  const { machines } = opponent;
  return Effect.gen(function* () {
    let batches: Job[][] = [];
    // The numbers of the file are stretched by `scale`, to fit the time at which a trap is sprung.
    let [index, release, scale] = [0, 0, 1];
    for (;;) {
      const { jobs: groups, guards } = adversary.traps[index];
      const pieces = groups.flatMap(({ count, size, weight }, group) => {
        const piece = { release, size: scale * approximate(size), weight: approximate(weight) };
        return Array.from({ length: count }, () => ({ ...piece, group }));
      });
      batches = withBatch(batches, pieces);
      const { segments } = yield* opponent.run(batches.flat());
      const groupOf = new Map(batches.at(-1)?.map(({ id }, job) => [id, pieces[job].group]));
      const sprung = firstEarlyStart(segments, groupOf, guards, scale);
      if (!sprung) return outcomeOf(batches, segments);

      const before = approximate(sprung.guard.before);
      release = sprung.start + DELAY * scale * before;
      scale = release / before;
      if ("burst" in sprung.guard) {
        return yield* endInBurst(batches, release, scale * approximate(sprung.guard.burst));
      }
      index = sprung.guard.next;
    }
  });

  /** The first try is one job of size 0, which settles it against most policies. */
  function endInBurst(
    earlier: readonly Job[][],
    release: number,
    work: number,
  ): Effect.Effect<Duel, Failure> {
    return Effect.gen(function* () {
      let pieces = [{ release, size: 0, weight: 1 }];
      for (let count = machines.count; ; count *= 2) {
        const batches = withBatch(earlier, pieces);
        const { cost, segments } = yield* opponent.run(batches.flat());
        const outcome = outcomeOf(batches, segments);
        const ratio = cost / completionCost(outcome.jobs, outcome.offline);
        const isEnough = ratio >= (1 - NEAR) * approximate(adversary.ratio);
        if (isEnough || work === 0 || count > FINEST * machines.count) {
          return { ...outcome, endsInBurst: true };
        }
        pieces = Array.from({ length: count }, () => ({ release, size: work / count, weight: 1 }));
      }
    });
  }

  function outcomeOf(batches: readonly Job[][], segments: readonly Segment[]): Duel {
    const moves = batches.map((released, turn) => {
      const [time, until] = [released[0].release, batches.at(turn + 1)?.[0].release ?? Infinity];
      return { time, released, reply: replyIn(segments, time, until, false) };
    });
    const lastFirst = batches
      .toReversed()
      .flatMap((batch) => batch.map((job) => track(job, machines)));
    const offline = listSchedule(lastFirst, machines.count);
    return { moves, jobs: batches.flat(), offline, onGrid: true };
  }
}

/** Adds a batch, with its weights raised until the earlier jobs hardly count, even if they run last. */
function withBatch(batches: readonly Job[][], pieces: readonly Piece[]): Job[][] {
  const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  const earlier = batches.flat();
  const [{ release }] = pieces;
  const makespan = release + total([...earlier, ...pieces].map(({ size }) => Number(size)));
  const costBefore = makespan * total(earlier.map(({ weight = 1 }) => weight));
  const ownCost = total(pieces.map(({ size, weight }) => weight * (release + size)));
  const factor = 10 ** Math.ceil(Math.log10(Math.max(1, (DOMINANCE * costBefore) / ownCost)));
  const batch = pieces.map(({ size, weight }, job) => ({
    id: String(earlier.length + job + 1),
    release,
    size,
    weight: factor * weight,
  }));
  return [...batches, batch];
}

function firstEarlyStart(
  segments: readonly Segment[],
  groupOf: ReadonlyMap<string, number>,
  guards: readonly TrapGuard[],
  scale: number,
): { start: number; guard: TrapGuard } | undefined {
  const order: number[] = [];
  for (const { job, start } of segments.toSorted((a, b) => a.start - b.start)) {
    const group = groupOf.get(job);
    if (group === undefined) continue;
    order.push(group);
    const guard = guards.find((own) => own.order.join() === order.join());
    if (guard && start < (1 - DELAY) * scale * approximate(guard.before)) return { start, guard };
  }
  return undefined;
}
