import type { BoxAdversary, BoxNode } from "@rhostar/checker/kinds/boxes/schema.ts";
import { approximate, dateOf, type ExactJob } from "@rhostar/core";
import { Effect } from "effect";
import type { Duel, DuelTurn, Opponent } from "../../replay/duel.ts";
import { jobsOfInstance, segmentsOf } from "../../replay/instances.ts";
import { batchAt, CLOSE, replyIn, sharesLeft } from "../../replay/turn.ts";

/** Plays a checked strategy with boxes against a policy, which may preempt as it likes. */
export function boxDuel<Failure>(
  { class: jobClass, boxes }: BoxAdversary,
  opponent: Opponent<Failure>,
): Effect.Effect<Duel, Failure> {
  return Effect.gen(function* () {
    const instance: ExactJob[] = [];
    const moves: DuelTurn[] = [];
    for (let [date, node] = [0, boxes[0]]; ;) {
      if ("job" in node) throw new Error("A checked strategy cuts only after a wait");
      const earlier = instance.length;
      instance.push(...batchAt(jobClass, node.release, date));
      const jobs = jobsOfInstance(instance, opponent.machines);
      const { segments } = yield* opponent.run(jobs);

      const time = approximate(dateOf(jobClass, date));
      const until = "until" in node ? approximate(dateOf(jobClass, node.until)) : Infinity;
      moves.push({
        time,
        released: jobs.slice(earlier),
        reply: replyIn(segments, time, until, true),
      });
      if ("offline" in node) {
        return { moves, jobs, offline: segmentsOf(node.offline), onGrid: true };
      }
      date = node.until;
      node = boxes[boxOf(boxes, node.next, sharesLeft(instance, segments, until))];
    }
  });
}

/** Follows the cuts from a node to the box that holds these shares. */
function boxOf(nodes: readonly BoxNode[], first: number, left: readonly number[]): number {
  let index = first;
  for (let node = nodes[index]; "job" in node; node = nodes[index]) {
    const [own, other] =
      left[node.job] <= approximate(node.at) + CLOSE
        ? [node.below, node.above]
        : [node.above, node.below];
    // Only rounding leads into a half that is empty, and a box has at most one.
    index = own ?? other ?? nodes.length - 1;
  }
  return index;
}
