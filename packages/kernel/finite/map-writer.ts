import type { FiniteRow } from "@rhostar/checker";
import type { FiniteState } from "@rhostar/checker/kinds/finite-map/schema.ts";
import { cached, type ExactPosition, type Fraction, jobKey } from "@rhostar/core";
import type { Plan } from "@rhostar/plugin/environment";
import { Dag } from "./dag.ts";
import type { FiniteGame } from "./game.ts";
import type { Offer } from "./offer.ts";

/** The unfinished jobs and free times at some date, and what has been worked out from there. */
export interface Situation {
  readonly position: ExactPosition;
  readonly steps: Map<string, MapStep>;
}

/** A batch and a plan, carried out in exact arithmetic. */
export interface MapStep {
  readonly id: number;
  readonly row: Pick<FiniteRow, "release" | "timetable" | "keep">;
  /** Absent if the plan runs to the end. */
  readonly after?: Situation;
}

export interface Choice {
  readonly step: MapStep;
  readonly next: number | null;
  readonly probability?: Fraction;
}

/**
 * Assembles a map over a finite game from its last states to its first. Each plan is carried out
 * once, and histories that are treated alike from some date on become one state.
 */
export class MapWriter {
  readonly opening: Situation;
  private readonly situations = new Map<string, Situation>();
  private readonly dag = new Dag<readonly Choice[]>((choices, renumber) =>
    choices.map((choice) =>
      choice.next === null ? choice : { ...choice, next: renumber(choice.next) },
    ),
  );
  private stepCount = 0;

  constructor(private readonly game: FiniteGame) {
    this.opening = this.situationOf(0, game.opening());
  }

  /** The plan numbers the situation's jobs first, then the batch's. It runs up to date `until`, or to its end. */
  carryOut(from: Situation, batch: readonly Offer[], plan: Plan, until: number): Required<MapStep>;
  carryOut(from: Situation, batch: readonly Offer[], plan: Plan, until: null): MapStep;
  carryOut(from: Situation, batch: readonly Offer[], plan: Plan, until: number | null): MapStep {
    const key = `${batch.map(({ kind }) => kind).join()}|${plan.join()}|${until}`;
    return cached(from.steps, key, () => {
      const all = [...from.position.jobs, ...batch.map(({ exact }) => exact)];
      const { jobs, free, memory, timetable } = this.game.execute(
        { jobs: all, free: from.position.free, memory: from.position.memory },
        plan,
        until,
      );
      const keep = [...jobs.keys()].filter((job) => jobs[job].left.n > 0n);
      const row = { release: batch.map(({ arrival }) => arrival), timetable, keep };
      const id = this.stepCount++;
      if (until === null) return { id, row };
      const after = this.situationOf(until, { jobs: keep.map((job) => jobs[job]), free, memory });
      return { id, row, after };
    });
  }

  /** The number of the state with these rows. */
  state(choices: readonly Choice[]): number {
    const key = choices
      .map(({ step, next, probability }) => `${step.id}>${next}@${probability?.toFraction()}`)
      .join();
    return this.dag.add(key, choices);
  }

  statesFrom(first: number): FiniteState[] {
    return this.dag.from(first).map((choices) => ({ rows: choices.map(rowOf) }));
  }

  private situationOf(date: number, position: ExactPosition): Situation {
    const free = position.free.map((time) => time.toFraction());
    const key = [date, ...position.jobs.map(jobKey), ...free, JSON.stringify(position.memory)].join(
      " ",
    );
    return cached(this.situations, key, () => ({ position, steps: new Map<string, MapStep>() }));
  }
}

function rowOf({ step, next, probability }: Choice): FiniteRow {
  const { release, timetable, keep } = step.row;
  return probability
    ? { release, timetable, keep, next, probability }
    : { release, timetable, keep, next };
}
