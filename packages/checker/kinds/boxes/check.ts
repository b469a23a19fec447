import {
  type Arrival,
  type ExactJob,
  type Fraction,
  max,
  min,
  ONE,
  sum,
  ZERO,
} from "@rhostar/core";
import { ExactClass } from "../../classes/exact-class.ts";
import { optimum } from "../../classes/optimum.ts";
import { stoppingRatio } from "../../classes/stopping.ts";
import { isUnweighted } from "../../classes/unweighted.ts";
import type { Kind } from "../../kind.ts";
import { at, refuse, unreachable } from "../../refusal.ts";
import { BoxAdversary } from "./schema.ts";

/** Shared nodes can stand for very many boxes. This keeps a small file from taking for ever. */
const MOST_BOXES = 2_000_000;

/** Every algorithm that has come this far has at least this work left, and has paid at least this. */
interface Corner {
  readonly date: number;
  readonly arrivals: readonly Arrival[];
  readonly jobs: readonly ExactJob[];
  readonly cost: Fraction;
}

/** The algorithms that, after waiting from a corner until a date, have their work left in these ranges. */
interface Box {
  readonly from: Corner;
  readonly until: number;
  /** By job: it has more work left than this, if a cut has said so. */
  readonly above: readonly (Fraction | undefined)[];
  readonly atMost: readonly Fraction[];
}

export const boxes: Kind<BoxAdversary> = {
  name: "boxes",
  format: "rhostar-adversary",
  schema: BoxAdversary,
  recognizes: ({ class: { kind, delta }, boxes }) =>
    kind !== "unrestricted" && delta === null && boxes !== undefined,
  prove: (certificate, { model }) =>
    model || certificate.class.objective
      ? refuse("boxes are for plain machines, and the objective completion")
      : boxedRatio(certificate),
  bindsOffGrid: true,
  holdsUnweighted: (certificate) => isUnweighted(certificate.class),
};

/**
 * The ratio that a strategy forces on every algorithm for identical machines, however it preempts.
 * Cuts part a box in two, so the boxes that are answered cover all that an algorithm can reach.
 */
export function boxedRatio({ class: jobClass, boxes: nodes }: BoxAdversary): Fraction {
  const exactClass = new ExactClass(jobClass);
  if (!jobClass.preemptive || !exactClass.identical || jobClass.delta) {
    refuse("boxes are for deterministic algorithms that preempt on identical machines");
  }
  let least: Fraction | undefined;
  const start = waitFrom({ date: 0, arrivals: [], jobs: [], cost: ZERO }, 0);
  const open: [node: number, box: Box][] = [[0, start]];

  for (let seen = 0, top = open.pop(); top; top = open.pop()) {
    const [index, box] = top;
    const node = nodes.at(index) ?? refuse(`there is no node ${index}`);
    if (++seen > MOST_BOXES) refuse(`the strategy has over ${MOST_BOXES} boxes`);
    const follow = (next: number | null, piece: Box): void => {
      if (!leastWork(exactClass, piece)) return;
      if (next === null) refuse("a box that an algorithm can reach has no answer");
      if (next <= index) refuse(`it points back to node ${next}: a cycle`);
      open.push([next, piece]);
    };
    at(`node ${index}`, () => {
      if ("job" in node) {
        const { job } = node;
        const work = wholeWork(box.from.jobs.at(job) ?? refuse(`there is no job ${job}`));
        const [cut, most] = [node.at.mul(work), box.atMost[job]];
        follow(node.below, { ...box, atMost: box.atMost.with(job, min(cut, most)) });
        const above = box.above.with(job, max(cut, box.above[job] ?? cut));
        if (cut.lt(most)) follow(node.above, { ...box, above });
        return;
      }
      const corner = release(exactClass, cornerOf(exactClass, box), node.release);
      if ("until" in node) {
        if (node.until <= corner.date) refuse("it waits until a date that is not later");
        exactClass.checkFitsOneWindow(corner.arrivals, node.until);
        return follow(node.next, waitFrom(corner, node.until));
      }
      const cost = corner.cost.add(leastCost(exactClass, corner.jobs, corner.date));
      const ratio = stoppingRatio(exactClass, corner.jobs, cost, node.offline);
      if (ratio) least = least ? min(least, ratio) : ratio;
    });
  }
  // A relaxed cost may be below the offline one, but no algorithm has a ratio below 1.
  return max(ONE, least ?? unreachable("some play ends with a finite ratio"));
}

function wholeWork({ durations }: ExactJob): Fraction {
  return durations[0] ?? ZERO;
}

function workLeft(job: ExactJob): Fraction {
  return wholeWork(job).mul(job.left);
}

function waitFrom(from: Corner, until: number): Box {
  return { from, until, above: from.jobs.map(() => undefined), atMost: from.jobs.map(workLeft) };
}

function release(exactClass: ExactClass, corner: Corner, batch: readonly Arrival[]): Corner {
  const arrivals = [...corner.arrivals, ...batch];
  exactClass.checkFitsOneWindow(arrivals, corner.date);
  const jobs = [...corner.jobs, ...batch.map((arrival) => exactClass.job(arrival, corner.date))];
  return { ...corner, arrivals, jobs };
}

/**
 * The least work that each job can have left in a box; nothing if no algorithm gets into it. A job
 * gets at most the length of the wait, and only what the others must leave of the machines' time.
 */
function leastWork(
  exactClass: ExactClass,
  { from, until, above, atMost }: Box,
): Fraction[] | undefined {
  const wait = exactClass.date(until).sub(exactClass.date(from.date));
  const before = from.jobs.map(workLeft);
  const spare = wait.mul(exactClass.alike.length).sub(sum(before)).add(sum(atMost));
  const least = before.map((work, job) =>
    [above[job] ?? ZERO, work.sub(wait), atMost[job].sub(spare)].reduce(max, ZERO),
  );
  return least.every((work, job) => work.lte(atMost[job])) ? least : undefined;
}

/**
 * The most favourable corner of a box. Jobs that may be finished cost at least what they would if
 * they had been alone since the wait began. The others end after the wait.
 */
function cornerOf(exactClass: ExactClass, box: Box): Corner {
  const { from, until, above } = box;
  const least =
    leastWork(exactClass, box) ?? unreachable("only boxes that can be reached are followed");
  const finished: ExactJob[] = [];
  let { cost } = from;
  const jobs = from.jobs.map((job, index) => {
    if (least[index].gt(ZERO)) return { ...job, left: least[index].div(wholeWork(job)) };
    if (above[index]) cost = cost.add(job.weight.mul(exactClass.date(until)));
    else finished.push(job);
    return { ...job, left: ZERO };
  });
  cost = cost.add(leastCost(exactClass, finished, from.date));
  return { date: until, arrivals: from.arrivals, jobs, cost };
}

/**
 * The least cost of finishing jobs that are all there at a date. The grid does not matter then, as
 * on identical machines preemption gains nothing (McNaughton).
 */
function leastCost(exactClass: ExactClass, jobs: readonly ExactJob[], date: number): Fraction {
  return optimum(
    exactClass,
    { ...exactClass.idle(date, jobs), cost: ZERO },
    date * exactClass.jobClass.splits,
  );
}
