import type { AdversaryCertificate, Certificate } from "@rhostar/checker";
import { describeRatio } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { markup } from "@rhostar/io";
import { verdictEntries } from "@rhostar/io/command-line";
import { beginStage, Progress } from "@rhostar/kernel";
import { methodOf, objectiveOf, verdictOf } from "@rhostar/methods";
import type { Machines } from "@rhostar/runtime";
import { bestSchedule } from "@rhostar/simulation/optimum";
import type { Rule } from "@rhostar/simulation/policies";
import {
  duel,
  machinesIn,
  playAgainst,
  replay,
  rulePolicy,
  type Trial,
} from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { factTable } from "../../report/page.ts";
import { describeUnits } from "../../report/play.ts";
import { strategySection } from "../../report/strategy.ts";
import type { FileView, RulePlay } from "../protocol.ts";
import { scoreOf } from "./score.ts";
import { choiceOf, rulesFor, SEED } from "./setting.ts";
import { NO_SOLVER, UNKNOWN_HINDSIGHT, unlessSolverNeeded } from "./solver.ts";

/** Checks a certificate as `rhostar verify` does and, if it is an adversary, plays it against each rule. */
export const openCertificate = Effect.fnUntraced(function* (
  certificate: Certificate,
  name: string,
): Effect.fn.Return<FileView, Error> {
  yield* beginStage("Checking the proof");
  const { update } = yield* Progress;
  const verdict = yield* verdictOf(certificate, BUILT_IN, false, (positions) =>
    update({ positions }),
  );
  if (!verdict.valid) {
    const body = markup`<p>The checker refuses it: ${verdict.flaw}.</p>`;
    return { headline: "This proof is not valid.", tone: "failed", notes: [], body };
  }

  const entries = verdictEntries(name, certificate, verdict);
  const isCaveat = ([label]: (typeof entries)[number]): boolean =>
    ["Note", "Assumed"].includes(label);
  const notes = entries.filter(isCaveat).flatMap(([, ...said]) => said.flat());
  const ratio = describeRatio(certificate.ratio, verdict.bound);
  const checked = {
    headline: `This proof of ${verdict.bound === "lower" ? "a lower" : "an upper"} bound of ${ratio}${verdict.upperCovers === "class" ? ", on one class of jobs," : ""} is valid${notes.length > 0 ? ", on the terms below" : ""}.`,
    tone: "passed" as const,
    notes,
    body: factTable(entries.filter((entry) => !isCaveat(entry) && entry[0] !== "Valid")),
  };
  if (certificate.format === "rhostar-map") return checked;
  if (!verdict.menuDerived) {
    return {
      ...checked,
      notes: [...notes, "This page loads no plugins, so it cannot play this adversary."],
    };
  }

  const machines = yield* machinesIn(certificate, BUILT_IN);
  const plays = yield* Effect.forEach(rulesFor(machines), (rule) =>
    playOf(certificate, rule, machines),
  );
  const [heading, strategy] = strategySection(certificate, machines);
  const body = markup`<h3>What is proved</h3>${checked.body}<h3>${heading}</h3>${strategy}`;
  return { ...checked, body, plays };
});

const playOf = Effect.fnUntraced(function* (
  adversary: AdversaryCertificate,
  rule: Rule,
  machines: Machines,
): Effect.fn.Return<RulePlay, Error> {
  yield* beginStage(`Playing against ${rule.name}`);
  const objective = objectiveOf(adversary.class);
  const trial = { policy: rulePolicy(rule), machines, objective, seed: SEED };
  const judged = yield* unlessSolverNeeded(playAgainst(adversary, trial));
  const match = judged ?? (yield* unjudged(adversary, trial));
  const units = methodOf(adversary).units(adversary);
  const hindsight = yield* bestSchedule(match.jobs, machines, "the adversary", objective);
  const remarks = [
    describeUnits(units),
    !judged && NO_SOLVER,
    match.onGrid === false && "This rule left the grid, and got the nearest answers.",
    match.expected && "This rule tosses coins, so the bound does not bind it. The ratio is a mean.",
    adversary.kind === "distribution" &&
      "This adversary draws its jobs by lot. These are the likeliest, and the ratio is of the means over all.",
  ].filter((remark) => typeof remark === "string");
  const score = yield* scoreOf(match, trial, { starts: `${rule.name} starts`, hindsight, units });
  return { ...choiceOf(rule), ...score, remarks };
});

/** A match without its optimum. */
const unjudged = Effect.fnUntraced(function* (adversary: AdversaryCertificate, trial: Trial) {
  if (adversary.kind === "distribution") return yield* playAgainst(adversary, trial);
  const { jobs, onGrid } = yield* duel(adversary, trial);
  return { ...(yield* replay(trial, { ...UNKNOWN_HINDSIGHT, jobs })), jobs, onGrid };
});
