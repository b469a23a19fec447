import { type InputError, ONE, readProblem } from "@rhostar/core";
import { Effect } from "effect";
import type { TrialResult } from "../../../hunt/trial.ts";
import type { Goal, TunedHunt, Tuner, Unproved } from "../../../hunt/tuner.ts";
import { withClass } from "../../../hunt/with-class.ts";
import { certifyStrategy } from "../../../scheme/certify.ts";
import { writeStrategy } from "./strategy.ts";
import { type MakespanTrial, playAbove } from "./trial.ts";

/** The size of the first job at each scale. A strategy loses up to one gap between dates. */
const SCALES = [12, 24, 48, 96, 192, 384];

/** Looks for a strategy for makespan at ever finer scales. */
class MakespanTuner implements Tuner {
  private readonly scales = [...SCALES];
  private round: MakespanTrial[] = [];
  private record = 1;

  constructor(private readonly goal: Goal) {}

  propose(): MakespanTrial[] {
    const { machines } = this.goal.target;
    const size = this.scales.shift();
    if (size === undefined) return [];
    const common = { kind: "makespan", machines, size, floor: this.record } as const;
    this.round = Array.from({ length: machines }, (_, index) => ({ ...common, count: index + 1 }));
    return this.round;
  }

  review(results: readonly TrialResult[]): Effect.Effect<Unproved, InputError> | undefined {
    const { statement, plugin } = this.goal;
    const finds = results.flatMap(({ beaten }, index) =>
      beaten ? { ...beaten, trial: this.round[index] } : [],
    );
    const best = finds.sort((a, b) => b.ratio - a.ratio).at(0);
    // A strategy is too large to send, so it is found once more.
    const play = best && playAbove(best.trial, best.threshold);
    if (!play) return undefined;
    this.record = play.ratio;
    const { nodes, fields } = writeStrategy(play);
    return Effect.map(readProblem(withClass(statement, fields), plugin), (problem) => ({
      problem,
      proving: certifyStrategy(
        problem,
        { lower: ONE, strategy: () => ({ kind: "adversary", nodes }) },
        plugin,
      ),
    }));
  }
}

export const makespanHunt: TunedHunt = {
  // On more machines, even the coarsest scale takes long.
  fits: ({ machines, preemptive }, objective) =>
    !preemptive && objective?.name === "makespan" && machines <= 4,
  start: (goal) => new MakespanTuner(goal),
};
