import type { Against, LowerBinds, OptimumKind } from "@rhostar/checker";
import { COMPLETION, type Family } from "@rhostar/core";
import {
  assumptionBehind,
  describeClass,
  objectiveOf,
  spellRatio,
  type UpperCovers,
  upperCoversOf,
} from "@rhostar/methods";
import { type PublishedBound, publishedFor } from "@rhostar/methods/atlas";
import type { Question } from "../pool/protocol.ts";
import type { SearchOutcome } from "./long-search.ts";

/** The end of a search as plain data. Ratios are exact fractions, such as "119/88", or "Infinity". */
export interface SearchSummary {
  /** Present if a bound rests on something of a plugin that is not proved. */
  readonly assumption?: string;
  readonly status: "solved" | "stopped";
  readonly stoppedBy?: "time" | "memory" | "size" | "interrupt" | "redis";
  /** Why it stopped, in words. */
  readonly why?: string;
  /** With a target: whether the adversary can force it; `null` if the search stopped first. */
  readonly forced?: boolean | null;
  readonly lower: string | null;
  readonly upper: string | null;
  /** The name of the objective whose ratio they bound. */
  readonly objective: string;
  readonly lowerBinds: LowerBinds | null;
  /** What `upper` holds for: every instance, or those of the class. */
  readonly upperCovers: UpperCovers | null;
  readonly optimum: OptimumKind | null;
  /** Of a guarantee on every instance: the kind of its rule. */
  readonly rule?: string;
  /** Of such a guarantee: whether it holds against offline schedules that move jobs, too. */
  readonly against?: Against;
  readonly checked: boolean;
  /** With an `epsilon`: whether upper ≤ (1+ε)·lower. */
  readonly gapClosed?: boolean;
  /** Of an unrestricted problem: the best bounds that we found in print. */
  readonly published?: { readonly lower?: PublishedBound; readonly upper?: PublishedBound };
  /** The class that the bounds hold for, in words. */
  readonly class: string;
  /** The problem that was solved, with its defaults. */
  readonly problem: Readonly<Record<string, unknown>>;
  readonly files?: { readonly map?: string; readonly adversary?: string };
  readonly checkpoint?: string;
}

export function summarize(
  outcome: SearchOutcome,
  { atLeast }: Question,
  families: readonly Family[],
): SearchSummary {
  const { problem, bounds, stop, files, checkpoint } = outcome;
  const { jobClass } = problem;
  const assumption = bounds && assumptionBehind(bounds, families);
  return {
    ...(assumption && { assumption }),
    status: stop ? "stopped" : "solved",
    stoppedBy: stop?.by,
    why: stop?.why,
    forced: atLeast === undefined ? undefined : stop && !bounds?.lower ? null : !!bounds?.lower,
    lower: bounds?.lower ? spellRatio(bounds.lower) : null,
    upper: bounds?.upper ? spellRatio(bounds.upper) : null,
    objective: (objectiveOf(jobClass) ?? COMPLETION).name,
    lowerBinds: bounds?.lowerBinds ?? null,
    upperCovers: bounds?.upper ? upperCoversOf(jobClass) : null,
    optimum: bounds?.upper ? bounds.optimum : null,
    rule: bounds?.rule,
    against: bounds?.against,
    checked: bounds?.checked ?? false,
    gapClosed: bounds?.gapClosed,
    published: jobClass.kind === "unrestricted" ? publishedFor(jobClass) : undefined,
    class: describeClass(jobClass),
    problem: problem.fields,
    files: Object.keys(files).length > 0 ? files : undefined,
    checkpoint,
  };
}
