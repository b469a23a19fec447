import {
  type Arrival,
  dateCount,
  type ExactModel,
  type Fraction,
  min,
  ONE,
  positionKey,
  UNBOUNDED,
  ZERO,
} from "@rhostar/core";
import { ExactClass, keepCheapest, type Reached } from "../../classes/exact-class.ts";
import { optimum } from "../../classes/optimum.ts";
import { repliesUntilNextDate } from "../../classes/replies.ts";
import { stoppingRatio } from "../../classes/stopping.ts";
import { isUnweighted } from "../../classes/unweighted.ts";
import type { Kind } from "../../kind.ts";
import { at, refuse } from "../../refusal.ts";
import { Adversary, type Answer } from "./schema.ts";

/** A play of some algorithm against the strategy, up to a node. */
interface Play extends Reached {
  readonly node: number;
  /** The batch of each date so far. */
  readonly history: readonly (readonly Arrival[])[];
}

export const adversary: Kind<Adversary> = {
  name: "adversary",
  format: "rhostar-adversary",
  schema: Adversary,
  recognizes: ({ class: { kind, delta }, boxes }) =>
    kind !== "unrestricted" && delta === null && boxes === undefined,
  prove: (certificate, { model }) => forcedRatio(certificate, model),
  holdsUnweighted: (certificate) => isUnweighted(certificate.class),
};

/**
 * The ratio that a strategy forces: it plays every reply that an algorithm has, date by date, and
 * takes the least ratio at which a play ends. Of two plays that reach one position in one
 * instance, the cheaper is the better for the algorithm, and only it goes on.
 */
export function forcedRatio({ class: jobClass, nodes }: Adversary, model?: ExactModel): Fraction {
  const exactClass = new ExactClass(jobClass, model);
  if (nodes.length === 0) refuse("the strategy has no nodes");
  let least: Fraction | undefined;
  let plays: Play[] = [{ ...exactClass.idle(0), cost: ZERO, node: 0, history: [] }];
  for (let date = 0; plays.length > 0; date++) {
    const later = new Map<string, Play>();
    for (const before of plays) {
      const node = nodes[before.node];
      at(`node ${before.node}`, () => {
        const play = release(exactClass, before, node.release);
        if ("offline" in node) {
          const cost = optimum(exactClass, play, date * jobClass.splits);
          const ratio = stoppingRatio(exactClass, play.jobs, cost, node.offline);
          if (ratio) least = least ? min(least, ratio) : ratio;
          return;
        }
        for (const next of answer(exactClass, play, date, node.answers)) {
          if (next.node <= play.node) refuse(`an answer points back to node ${next.node}: a cycle`);
          if (next.node >= nodes.length) refuse(`there is no node ${next.node}`);
          const key = JSON.stringify([
            next.node,
            next.history,
            positionKey(next, exactClass.alike),
          ]);
          keepCheapest(later, key, next);
        }
      });
    }
    plays = [...later.values()];
  }
  // Every play has ended. If none had a finite ratio, each cost something against an optimum of 0.
  return least ? min(least, UNBOUNDED.sub(ONE)) : UNBOUNDED;
}

/** Adds a batch, if the class allows it. An endless class allows one window's worth. */
function release(exactClass: ExactClass, play: Play, batch: readonly Arrival[]): Play {
  const date = play.history.length;
  const history = [...play.history, batch];
  exactClass.checkFitsOneWindow(history.flat(), date);
  const jobs = [...play.jobs, ...batch.map((arrival) => exactClass.job(arrival, date))];
  return { ...play, history, jobs };
}

/** Every reply up to the next date, with the node that answers it. */
function answer(
  exactClass: ExactClass,
  play: Play,
  date: number,
  answers: readonly Answer[],
): Play[] {
  const { jobClass, alike } = exactClass;
  if (date + 1 >= dateCount(jobClass)) refuse("the strategy goes on after the last date");
  const nextNode = new Map<string, number>();
  for (const { left, free, memory, next } of answers) {
    if (left.length !== play.jobs.length || free.length !== alike.length) {
      refuse("an answer has the wrong number of jobs or machines");
    }
    const jobs = play.jobs.map((job, index) => ({ ...job, left: left[index] }));
    nextNode.set(positionKey({ jobs, free, memory }, alike), next);
  }

  return repliesUntilNextDate(exactClass, play, date).map((reply) => {
    const node = nextNode.get(positionKey(reply, alike));
    if (node !== undefined) return { ...reply, node, history: play.history };
    const left = reply.jobs.map((job) => job.left.toFraction()).join(", ");
    const free = reply.free.map((time) => time.toFraction()).join(", ");
    return refuse(`there is no answer to the reply with work left [${left}], free at [${free}]`);
  });
}
