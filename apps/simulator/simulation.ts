import type { AdversaryCertificate, Claim } from "@rhostar/checker";
import { type InputError, plural } from "@rhostar/core";
import { type Entry, lowerEntry } from "@rhostar/io/command-line";
import { methodOf, spellRatio } from "@rhostar/methods";
import type { Job } from "@rhostar/runtime";
import {
  type Match,
  playAgainst,
  type PolicyFailed,
  replay,
  type Replay,
  type Trial,
  workloadOf,
} from "@rhostar/simulation/replay";
import { Effect } from "effect";
import {
  closingEntries,
  comparison,
  optimumEntry,
  playEntry,
  resultEntries,
  scheduleEntry,
  settingEntries,
} from "./replay-summary.ts";
import { costIn, describeUnits } from "./report/play.ts";

/** What came of a simulation, policy by policy, and in words. */
export interface Simulation {
  readonly trials: readonly Trial[];
  readonly results: readonly (Replay & Pick<Match, "moves">)[];
  /** The jobs that each policy got. Against an adversary they differ. */
  readonly lists: readonly (readonly Job[])[];
  readonly entries: readonly Entry[];
  readonly adversary?: AdversaryCertificate;
}

export const replayAll = Effect.fnUntraced(function* (
  jobs: readonly Job[],
  trials: readonly Trial[],
  source: string,
): Effect.fn.Return<Simulation, InputError | PolicyFailed> {
  const workload = yield* workloadOf(jobs, trials[0].machines, source, trials[0].objective);
  const results = yield* Effect.forEach(trials, (trial) =>
    replay({ ...trial, takesAllocations: true }, workload),
  );
  const [first] = results;
  const entries =
    results.length === 1
      ? [
          scheduleEntry(first, trials[0].machines.count),
          ...resultEntries(first, trials[0], jobs.length),
        ]
      : [comparison(results), optimumEntry(first)];
  return {
    trials,
    results,
    lists: trials.map(() => jobs),
    entries: [...settingEntries(trials[0]), ...closingEntries(results), ...entries],
  };
});

export const play = Effect.fnUntraced(function* (
  adversary: AdversaryCertificate,
  { ratio, lowerBinds }: Claim,
  trials: readonly Trial[],
): Effect.fn.Return<Simulation, InputError | PolicyFailed> {
  const matches = yield* Effect.forEach(trials, (trial) => playAgainst(adversary, trial));
  const results = matches.map((match) => ({ ...match, lower: spellRatio(ratio), lowerBinds }));
  const lists = matches.map(({ jobs }) => jobs);
  const [first] = matches;
  const strays = matches.filter(({ onGrid }) => onGrid === false).map(({ policy }) => policy);
  const caveat =
    strays.length > 0 ? [`${strays.join(", ")} left the grid, and got the nearest answers.`] : [];
  const bound: Entry = [...lowerEntry(ratio, lowerBinds, adversary.class), ...caveat];
  const units = methodOf(adversary).units(adversary);
  const [show, note] = [costIn(units), describeUnits(units)];
  const setting: Entry[] = [
    ...settingEntries(trials[0]),
    ...(note ? [["Units", note] as const] : []),
  ];
  if (adversary.kind === "distribution") {
    const about = `It draws one of ${plural(adversary.instances.length, "instance")} in advance. The figures are means over them, against the mean cost ${show(first.lowerBound)} of its offline schedules.`;
    const entries: Entry[] = [...setting, ["Adversary", about], comparison(results, show), bound];
    return { trials, results, lists: trials.map(() => first.jobs), entries, adversary };
  }
  const entries =
    results.length === 1
      ? [
          playEntry(first, units),
          ...resultEntries(first, trials[0], first.jobs.length, show),
          bound,
        ]
      : [comparison(results, show), bound];
  return { trials, results, lists, entries: [...setting, ...entries], adversary };
});
