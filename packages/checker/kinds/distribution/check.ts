import {
  type ExactJob,
  type ExactModel,
  type ExactPosition,
  type Fraction,
  min,
  ONE,
  positionKey,
  sum,
  UNBOUNDED,
  ZERO,
} from "@rhostar/core";
import { ExactClass, isUnfinished } from "../../classes/exact-class.ts";
import { optimum } from "../../classes/optimum.ts";
import { repliesUntilNextDate } from "../../classes/replies.ts";
import { runIn } from "../../classes/timetable.ts";
import { isUnweighted } from "../../classes/unweighted.ts";
import type { Kind } from "../../kind.ts";
import { at, refuse } from "../../refusal.ts";
import { Distribution } from "./schema.ts";

interface Instance {
  readonly probability: Fraction;
  /** By date, as text that is equal for equal batches. */
  readonly batches: readonly { readonly key: string; readonly jobs: readonly ExactJob[] }[];
}

export const distribution: Kind<Distribution> = {
  name: "distribution",
  format: "rhostar-adversary",
  schema: Distribution,
  recognizes: ({ class: { kind, delta } }) => kind !== "unrestricted" && delta !== null,
  prove: (certificate, { model }) => yaoRatio(certificate, model),
  holdsUnweighted: (certificate) => isUnweighted(certificate.class),
};

/**
 * The ratio that a distribution over instances forces on every randomized algorithm. That
 * algorithm is a mixture of deterministic ones, so on average it pays at least what the best of
 * those pays, and on some instance at least that multiple of the offline cost (Yao).
 */
export function yaoRatio(
  { class: jobClass, instances }: Distribution,
  model?: ExactModel,
): Fraction {
  // Only an objective whose costs add is ever randomized.
  const exactClass = new ExactClass(jobClass, model);
  const total = sum(instances.map(({ probability }) => probability));
  if (!total.equals(ONE)) {
    refuse(`the probabilities of its instances sum to ${total.toFraction()}, not to 1`);
  }

  let offline = ZERO;
  const checked = instances.map(({ probability, jobs, offline: timetable }, index) =>
    at(`instance ${index}`, (): Instance => {
      if (jobs.length === 0) refuse("it has no jobs");
      exactClass.checkFitsOneWindow(
        jobs.map(([, type, exponent]) => [type, exponent]),
        Math.max(...jobs.map(([date]) => date)),
      );
      const all = jobs.map(([date, type, exponent]) => exactClass.job([type, exponent], date));
      offline = offline.add(
        probability.mul(runIn(exactClass, exactClass.idle(0, all), timetable, null).cost),
      );
      const batches = Array.from(
        { length: 1 + Math.max(...jobs.map(([date]) => date)) },
        (_, date) => ({
          key: jobs
            .filter(([own]) => own === date)
            .sort()
            .join(" "),
          jobs: all.filter((_, job) => jobs[job][0] === date),
        }),
      );
      return { probability, batches };
    }),
  );
  const cost = bestReply(exactClass, checked, 0)(exactClass.idle(0));
  return offline.equals(ZERO) ? ONE : min(cost.div(offline).floor(9), UNBOUNDED.sub(ONE));
}

/**
 * The least expected cost from a position at `date` on, over these instances, which an algorithm
 * cannot yet tell apart. It is not divided by their probability.
 */
function bestReply(
  exactClass: ExactClass,
  instances: readonly Instance[],
  date: number,
): (from: ExactPosition) => Fraction {
  const groups = new Map<string, Instance[]>();
  for (const instance of instances) {
    const key = instance.batches.at(date)?.key ?? "";
    groups.set(key, [...(groups.get(key) ?? []), instance]);
  }
  const branches = [...groups.values()].map((group) => ({
    batch: group[0].batches.at(date)?.jobs ?? [],
    mass: sum(group.map(({ probability }) => probability)),
    later: group.some(({ batches }) => batches.length > date + 1)
      ? bestReply(exactClass, group, date + 1)
      : undefined,
  }));

  const known = new Map<string, Fraction>();
  return (from) => {
    const key = positionKey(from, exactClass.alike);
    const value =
      known.get(key) ??
      sum(
        branches.map(({ batch, mass, later }) => {
          const position = {
            ...from,
            jobs: [...from.jobs.filter(isUnfinished), ...batch],
            cost: ZERO,
          };
          if (!later) {
            return mass.mul(optimum(exactClass, position, date * exactClass.jobClass.splits));
          }
          return repliesUntilNextDate(exactClass, position, date)
            .map((reply) => mass.mul(reply.cost).add(later(reply)))
            .reduce(min);
        }),
      );
    known.set(key, value);
    return value;
  };
}
