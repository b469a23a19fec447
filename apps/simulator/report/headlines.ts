import type { AdversaryCertificate } from "@rhostar/checker";
import { approximate, type Fraction } from "@rhostar/core";
import { type BoundsSoFar, describeClass, describeLower, describeUpper } from "@rhostar/methods";
import type { Replay } from "@rhostar/simulation/replay";
import { Result } from "effect";
import { type Judgement, worstOf } from "../audit-summary.ts";
import { ratioText } from "../replay-summary.ts";
import type { Headline } from "./page.ts";
import { grouped, withReadableNumbers } from "./quantities.ts";

/** The paragraphs that a judgement has under a label. */
function saidOf({ entries }: Judgement, wanted: string): string[] {
  return (
    entries
      .find(([label]) => label === wanted)
      ?.slice(1)
      .flat()
      .map(withReadableNumbers) ?? []
  );
}

/** A bound in at most four decimals, rounded in the direction that keeps it true. */
const below = (ratio: Fraction): number => approximate(ratio.floor(4));
const above = (ratio: Fraction): number => approximate(ratio.ceil(4));

/** @param assumption What the bounds take on trust of a plugin, if anything. */
export function searchHeadline(bounds: BoundsSoFar, assumption?: string): Headline {
  const {
    problem: { jobClass },
    lower,
    upper,
    lowerBinds,
    checked,
  } = bounds;
  const detail = [
    assumption,
    describeClass(jobClass),
    "A competitive ratio is an algorithm's cost over the cost with hindsight, in the worst case.",
    lower && `Lower bound ${below(lower)}: ${describeLower(lowerBinds, jobClass)}`,
    upper && `Upper bound ${above(upper)}: ${describeUpper(bounds, jobClass)}`,
  ].filter((paragraph) => paragraph !== undefined);
  const warning = checked ? (assumption ? "This rests on an assumption. " : "") : "Unchecked. ";
  return { text: `${warning}${describeInterval(bounds)}`, detail };
}

function describeInterval({
  problem: { jobClass },
  lower,
  upper,
  lowerBinds,
  optimum,
  against,
}: BoundsSoFar): string {
  const isClass = jobClass.kind !== "unrestricted";
  const scope = isClass ? "On this class" : "On these machines";
  if (!lower || !upper) {
    const side = upper ? `at most ${above(upper)}` : lower ? `at least ${below(lower)}` : "unknown";
    return `${scope}, the best competitive ratio is ${side}.`;
  }
  // Bounds for different algorithms, or against different schedules, do not enclose one number.
  if (
    lowerBinds === "grid" ||
    optimum === "grid" ||
    (jobClass.preemptive && against === "non-migratory")
  ) {
    return `${scope}, the bounds on the competitive ratio are ${below(lower)} and ${above(upper)}, each on the terms below.`;
  }
  const best = `${scope}, the best ${isClass && jobClass.delta ? "randomized" : "deterministic"} competitive ratio`;
  if (!lower.equals(upper) || lower.d > 1000n) {
    return `${best} is between ${below(lower)} and ${above(upper)}.`;
  }
  const isShort = below(lower) === above(upper);
  return `${best} is exactly ${isShort ? below(lower) : `${lower.toFraction()}, about ${approximate(lower).toFixed(4)}`}.`;
}

export function auditHeadline(judgements: readonly Judgement[]): Headline {
  const worst = worstOf(judgements);
  const whose = judgements.length > 1 ? [`The worst is ${worst.trial.policy.name}.`] : [];
  const [ratio, reach = ""] = saidOf(worst, "Ratio");
  const detail = [...whose, ...saidOf(worst, "Cause"), reach].join(" ");
  const failures = judgements.flatMap(({ trial, outcome, failure }) =>
    failure === undefined
      ? []
      : `${trial.policy.name}: ${Result.isSuccess(outcome) ? withReadableNumbers(failure) : failure}.`,
  );
  if (failures.length > 0) return { tone: "failed", text: `Failed. ${failures.join(" ")}`, detail };
  const { policy, against } = worst.trial;
  const text = `The worst ratio found is ${ratio}, for ${policy.name}${against ? ` against ${against.name}` : ""}.`;
  const [passed] = saidOf(worst, "Passed");
  return passed
    ? { tone: "passed", text: `Passed. ${text}`, detail: `${passed} ${detail}` }
    : { text, detail };
}

export function duelHeadline(
  results: readonly Replay[],
  { kind }: AdversaryCertificate,
  note?: string,
): Headline {
  const ratios = results.map((result) => `${result.policy} has a ratio of ${ratioText(result)}`);
  return {
    text: `Against the adversary, ${ratios.join("; ")}.`,
    detail: [
      kind === "distribution"
        ? "A ratio is the policy's mean cost over that of the adversary's own schedules, on the instances that it may draw."
        : "A ratio is the policy's cost over the least cost with hindsight, on the jobs that the adversary released.",
      ...(note ? [note] : []),
    ],
  };
}

export function replayHeadline(results: readonly Replay[]): Headline {
  const best = results.reduce((least, result) => (result.cost < least.cost ? result : least));
  const names = results.filter(({ cost }) => cost === best.cost).map(({ policy }) => policy);
  const verb = `${names.length > 1 ? "cost" : "costs"}${results.length > names.length ? " least:" : ""}`;
  return {
    text: `${names.join(", ")} ${verb} ${grouped(best.cost)}. The ratio to the optimum is ${ratioText(best)}.`,
    detail: "The figures hold for this list only.",
  };
}
