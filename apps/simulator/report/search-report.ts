import { type AdversaryCertificate, isUnrestricted, parseCertificate } from "@rhostar/checker";
import { markup } from "@rhostar/io";
import type { Entry } from "@rhostar/io/command-line";
import {
  adversaryIn,
  assumptionBehind,
  type BoundsSoFar,
  firstPlay,
  methodOf,
  objectiveOf,
  PLAIN_UNITS,
} from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin/environment";
import { shapeOf, worstFound } from "@rhostar/simulation/audit";
import { duel, machinesIn, policyOfMap, run, type Trial } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { searchHeadline } from "./headlines.ts";
import { paragraphs, publishedOn, type Section, stepList } from "./page.ts";
import { describeUnits, movesOf, scaleMoves, tellPlay } from "./play.ts";
import { ruleFigure } from "./rule.ts";
import { scheduleFigure } from "./schedules.ts";
import { strategySection } from "./strategy.ts";
import { type ReportPaths, writeReport } from "./write.ts";

/** How many instances a report tries for a picture, where there is no adversary to play. */
const INSTANCES = 300;

/** The bounds, the rule, how it fares against the adversary, and the adversary's strategy. */
export const reportSearch = Effect.fnUntraced(function* (
  paths: ReportPaths,
  bounds: BoundsSoFar,
  entries: readonly Entry[],
  plugins: readonly Plugin[],
) {
  const { checked, proofs } = bounds;
  const map = yield* parseCertificate(proofs?.map ?? "", "map.json");
  const adversary = yield* adversaryIn(proofs?.adversary ?? "", "adversary.json");
  if (map.format !== "rhostar-map") return yield* Effect.die("A search writes a map to map.json");
  const machines = yield* machinesIn(map, plugins);
  const objective = objectiveOf(map.class);
  const trial = { policy: policyOfMap("the map", map, plugins), machines, objective, seed: "" };
  // The simulator cannot run a map under a plugin's own rules, so only hindsight is drawn then.
  const { jobs, offline } =
    !checked && adversary?.kind === "adversary"
      ? firstPlay(adversary, machines)
      : yield* hardInstance(trial, adversary);
  const online = checked
    ? [{ title: "The rule", segments: (yield* run(trial, jobs)).segments }]
    : [];
  const units = adversary ? methodOf(adversary).units(adversary) : PLAIN_UNITS;
  const charts = [...online, { title: "With hindsight", segments: offline }];
  const schedules = { jobs, machines, objective, units, charts };

  const page = Effect.gen(function* () {
    const { words, picture } = methodOf(map).portray(map, machines);
    const steps = online.flatMap(({ segments }) =>
      tellPlay(scaleMoves(movesOf(jobs, segments), units), "the rule"),
    );
    const sections: Section[] = [
      ["The rule", markup`<p>${words}</p>${checked ? yield* ruleFigure(picture, trial) : ""}`],
      [
        adversary ? "The rule against the adversary" : "The rule on a hard instance",
        markup`${paragraphs(introduce(adversary), describeUnits(units))}${yield* scheduleFigure(schedules)}${stepList(steps)}`,
      ],
      ...(adversary ? [strategySection(adversary, machines)] : []),
    ];
    return {
      title: `An online algorithm for ${isUnrestricted(map) ? "every instance" : "a class of instances"}`,
      headline: searchHeadline(bounds, assumptionBehind(bounds, plugins)),
      sections,
      facts: entries.filter(([label]) => label !== "Next"),
      machines: checked ? publishedOn(trial) : undefined,
    };
  });
  yield* writeReport(paths, page, schedules);
});

function introduce(adversary?: AdversaryCertificate): string {
  const costs = "The costs are for these jobs only.";
  if (!adversary) {
    return `We have no adversary for these machines, so this is the worst of ${INSTANCES} instances that were tried. ${costs}`;
  }
  return adversary.kind === "distribution"
    ? `The adversary draws its jobs in advance. These are its likeliest, with one run of the rule. ${costs}`
    : `The adversary watches the rule, and answers what it does with more jobs, or with none. Hindsight knows all jobs in advance. ${costs}`;
}

const hardInstance = Effect.fnUntraced(function* (trial: Trial, adversary?: AdversaryCertificate) {
  if (adversary?.kind === "distribution") {
    return methodOf(adversary).draws(adversary, trial.machines)[0];
  }
  if (adversary) return yield* duel(adversary, trial);
  const { jobs, offline } = yield* worstFound(
    trial,
    { shape: shapeOf(trial.machines) },
    { instances: INSTANCES },
  );
  return { jobs, offline: offline.segments };
});
