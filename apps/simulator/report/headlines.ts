import type { Replay } from "@rhostar/simulation/replay";
import { type Judgement, worstOf } from "../audit-summary.ts";
import { ratioText } from "../replay-summary.ts";
import type { Headline } from "./page.ts";
import { grouped } from "./quantities.ts";

/** The paragraphs that a judgement has under a label. */
function saidOf({ entries }: Judgement, wanted: string): string[] {
  return (
    entries
      .find(([label]) => label === wanted)
      ?.slice(1)
      .flat() ?? []
  );
}

export function auditHeadline(judgements: readonly Judgement[]): Headline {
  const worst = worstOf(judgements);
  const [ratio, reach = ""] = saidOf(worst, "Ratio");
  const detail = [...saidOf(worst, "Cause"), reach].join(" ");
  const failures = judgements.flatMap(({ trial, failure }) =>
    failure === undefined ? [] : `${trial.policy.name}: ${failure}.`,
  );
  if (failures.length > 0) return { tone: "failed", text: `Failed. ${failures.join(" ")}`, detail };
  const { policy, against } = worst.trial;
  const text = `The worst ratio found is ${ratio}, for ${policy.name}${against ? ` against ${against.name}` : ""}.`;
  const [passed] = saidOf(worst, "Passed");
  return passed
    ? { tone: "passed", text: `Passed. ${text}`, detail: `${passed} ${detail}` }
    : { text, detail };
}

export function duelHeadline(results: readonly Replay[]): Headline {
  const ratios = results.map((result) => `${result.policy} has the ratio ${ratioText(result)}`);
  return {
    text: `Against the adversary, ${ratios.join("; ")}.`,
    detail:
      "A ratio is the policy's cost over the least cost with hindsight, on the jobs that the adversary released.",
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
