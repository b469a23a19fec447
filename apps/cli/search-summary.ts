import { dirname, join } from "node:path";
import { machinesOf } from "@rhostar/codegen";
import { approximate, type Fraction, UNBOUNDED, type UnrestrictedClass, ZERO } from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import { boundEntries, coverageEntry, type Entry, shell, toPaste } from "@rhostar/io/command-line";
import {
  adversaryIn,
  assumptionBehind,
  type BoundsSoFar,
  describeClass,
  firstPlay,
  methodOf,
  PROVED_RULES,
} from "@rhostar/methods";
import { describePublished, publishedFor } from "@rhostar/methods/atlas";
import { describeJob } from "@rhostar/simulator";
import type { Question, SearchOutcome, Stop } from "@rhostar/workers";
import { Effect } from "effect";

export function searchSummary(
  outcome: SearchOutcome,
  question: Question,
  { plugins, sources }: Environments,
): Entry[] {
  const { problem, bounds, stop, files, kept, oldMap, oldAdversary } = outcome;
  const { jobClass } = problem;
  const entries: Entry[] = [["Class", describeClass(jobClass)]];
  const assumption = bounds && assumptionBehind(bounds, plugins);
  if (assumption) entries.unshift(["Assumed", assumption]);
  if (bounds) entries.push(...boundEntries(bounds));
  if (bounds?.rule) entries.push(["Rule", bounds.rule, bounds.ruleInWords ?? ""]);
  if (jobClass.kind === "unrestricted") entries.push(publishedEntry(jobClass));
  else if (bounds?.lower?.equals(UNBOUNDED)) entries.push(unboundedEntry(bounds));
  else if (bounds?.upper) entries.push(coverageEntry(jobClass));
  if (stop) entries.push(["Stopped", `${stop.why}. ${describeSoFar(bounds)}`]);
  else if (bounds?.upper) entries.push(["Gap", describeGap(bounds)]);
  else if (!bounds?.lower) entries.push(["Not forced", describeMiss(outcome, question)]);

  if (bounds?.lower ?? bounds?.upper) entries.push(describeChecking(bounds));
  const written = [
    ...(files.map ? [[`${files.map} (the algorithm)`] as const] : []),
    ...(files.adversary ? [[`${files.adversary} (the adversary's strategy)`] as const] : []),
    ...kept.map(
      (kind) => `An earlier ${kind}.json for this problem has a better bound, and was kept.`,
    ),
    ...(oldMap ? ["The map.json beside it is from an earlier search."] : []),
    ...(oldAdversary ? ["The adversary.json beside it is from an earlier search."] : []),
  ];
  if (written.length > 0) entries.push(["Files", ...written]);
  if (stop) return [...entries, ["Next", howToGoOn(stop, outcome, question)]];
  if (!files.map || !bounds?.checked) return entries;
  const dispatcher = join(dirname(files.map), "dispatcher.ts");
  const next = toPaste(shell`rhostar codegen ${files.map} --out ${dispatcher}`, sources);
  return [...entries, ["Next", next]];
}

/** What the kind of rule with this name says of itself. */
function traitsOf(rule: string | undefined): { rounds?: boolean; refines?: boolean } {
  const kind = PROVED_RULES.find((name) => name === rule);
  return kind ? methodOf({ kind }) : {};
}

function unboundedEntry({ proofs }: BoundsSoFar): Entry {
  const why =
    "Every algorithm can be made to pay for an instance whose optimum is 0, so there is no map.";
  const adversary = Effect.runSync(adversaryIn(proofs?.adversary ?? "", "adversary.json"));
  if (adversary?.kind !== "adversary") return ["Unbounded", why];
  const { jobs } = firstPlay(adversary, machinesOf(adversary.class));
  return [
    "Unbounded",
    `${why} One such instance:`,
    ...jobs.map((job) => [describeJob(job)] as const),
  ];
}

function publishedEntry(jobClass: UnrestrictedClass): Entry {
  const { lower, upper } = publishedFor(jobClass);
  return [
    "Published",
    ...[lower, upper].flatMap((bound) => (bound ? describePublished(bound) : [])),
    "These are the best that we found. Our bounds and their proofs are unpublished.",
  ];
}

function describeSoFar(bounds?: BoundsSoFar): string {
  if (bounds?.upper) return "These are the bounds so far.";
  return bounds?.lower
    ? "This is the bound so far, and there is no map yet."
    : "No bound was reached by then.";
}

function describeChecking({ problem, rule, checked, proofs }: BoundsSoFar): Entry {
  if (!proofs) return ["Unchecked", "No proof was written. Drop --value-only to get one."];
  const subject = proofs.map && proofs.adversary ? "Both proofs were" : "The proof was";
  const why =
    "The checker does not know this environment's rules. The bounds are only as right as the plugin and the search.";
  const model = "model" in problem.jobClass && problem.jobClass.model;
  const how = model
    ? `, for this model (digest ${model.digest})`
    : traitsOf(rule).rounds
      ? ", or with rounding that errs against the claim"
      : "";
  return checked
    ? ["Checked", `${subject} checked in exact arithmetic${how}.`]
    : ["Unchecked", why];
}

function describeMiss({ problem: { jobClass } }: SearchOutcome, { atLeast }: Question): string {
  const scope = jobClass.kind === "endless" ? "within one window of this class" : "on this class";
  return `The search found no strategy that forces ${atLeast} ${scope}. That comes without a proof.`;
}

const REMEDIES: Record<Stop["by"], string> = {
  time: "Run the same command again, best with a longer --time-limit.",
  interrupt: "Run the same command again.",
  memory: "Raise --memory-limit, or use fewer jobs or dates.",
  size: "Make the class smaller. With a --time-limit, the search only raises the lower bound for that long.",
  redis: "Run the same command again once the server is back.",
};

function howToGoOn({ by }: Stop, { checkpoint }: SearchOutcome, { valueOnly }: Question): string {
  if (checkpoint) return `${REMEDIES[by]} The same problem resumes from ${checkpoint}.`;
  return valueOnly
    ? `${REMEDIES[by]} With --out, a search keeps a checkpoint to resume from.`
    : REMEDIES[by];
}

function describeGap({
  problem,
  lower,
  upper,
  rule,
  gapClosed,
  refined = {},
  lowerBinds,
}: BoundsSoFar): string {
  const { jobClass } = problem;
  if (jobClass.kind === "unrestricted") {
    return describeUnrestrictedGap(rule, lower, upper, gapClosed);
  }
  const { delta, preemptive } = jobClass;
  const gap = approximate(upper && lower ? upper.sub(lower) : ZERO);
  if (delta && gap > 0 && gapClosed !== true) {
    return `${gap.toPrecision(1)}, from rounding probabilities to multiples of delta.`;
  }
  if (gapClosed === undefined) {
    if (gap === 0) return "None: the bounds meet.";
    return preemptive && lowerBinds === "all"
      ? `${gap.toPrecision(2)}. The map keeps to the grid, and the boxes give a little away. More splits may narrow it.`
      : "Only what rounding in the search left.";
  }
  const changes = Object.entries(refined).map(([field, value]) => `${field} ${value}`);
  const after = changes.length > 0 ? `, with ${changes.join(" and ")} after refinement` : "";
  return gapClosed
    ? `Closed${after}: the bounds are within a factor of 1+ε.`
    : `Open${after}: the bounds are more than a factor of 1+ε apart. A longer window or more quanta may close it.`;
}

function describeUnrestrictedGap(
  rule: string | undefined,
  lower: Fraction | undefined,
  upper: Fraction | undefined,
  closed: boolean | undefined,
): string {
  if (!lower || !upper) return "Unknown: we have no certified lower bound for these machines.";
  if (lower.equals(upper)) return "None: the bounds meet.";
  const apart = `the upper bound is ${upper.div(lower).ceil(4)} times the lower`;
  if (closed) return `Closed: ${apart}, which is within 1+ε.`;
  const { refines } = traitsOf(rule);
  if (closed === undefined) {
    return `Open: ${apart}.${refines ? " With --epsilon the search refines further." : ""}`;
  }
  const why = refines
    ? "No finer grid is offered."
    : "No better rule is offered for these machines.";
  return `Open: ${apart}, which is more than 1+ε. ${why}`;
}
