import { type Choose, choosingBy } from "../chance.ts";
import { drive, withDistinctIds } from "../drive.ts";
import type { Decision, Job, Segment } from "../interface.ts";
import { itemAt } from "../item-at.ts";
import { mapFormat, type Standing } from "../map-format.ts";
import type { DispatcherOptions } from "../options.ts";
import { closeOf, isDue, isNear } from "../rounding.ts";
import { seal, unseal } from "../seal.ts";
import { checkUnit } from "../validation.ts";
import { cheaperAgenda, keepTo, type OperationAgenda } from "./agenda.ts";
import { BaseOperator } from "./base.ts";
import { fillGap, operateInOrder } from "./in-order.ts";
import type { OperationDispatcher } from "./interface.ts";
import type { ModelJob, ModelMachines } from "./model.ts";
import { type Operation, type OperationSnapshot, OperationState, segmentsIn } from "./state.ts";
import type { OperationTable } from "./table.ts";

/** Where a map stands. */
interface MapPlace {
  state: number | null;
  /** The number of the next date. */
  date: number;
  /** The ids of the jobs that the state holds, and the jobs that have come for the next date. */
  held: string[];
  arrivals: { id: string; type: number }[];
  agenda: OperationAgenda;
  /** Whether the dispatcher is closed, and the agenda has all that is left to do. */
  isFinal?: boolean;
}

/** A dispatcher as plain data. The keys are part of the stored format. */
interface SavedOperator extends OperationSnapshot {
  readonly course: Standing & {
    readonly weightUnit: number;
    readonly awaitFinish: boolean;
    readonly until: number;
    readonly place: MapPlace | null;
  };
}

const OPERATOR_FORMAT = mapFormat<SavedOperator>();

/** Follows a map for as long as it has a row. Then the most urgent job starts first. */
export class MapOperator extends BaseOperator implements OperationDispatcher {
  private readonly table: OperationTable;
  private readonly choose: Choose;
  private readonly weightUnit: number;
  /** `null` once it has left the map. */
  private place: MapPlace | null = { state: 0, date: 0, held: [], arrivals: [], agenda: [] };

  constructor(
    table: OperationTable,
    machines: ModelMachines,
    options: DispatcherOptions = {},
    choose = choosingBy(options.random ?? Math.random),
  ) {
    const { restore, timeUnit = 1 } = options;
    const saved =
      restore === undefined ? undefined : unseal(OPERATOR_FORMAT, table.fingerprint, restore).saved;
    const { weightUnit = 1, awaitFinish = false } = saved?.course ?? options;
    if (timeUnit !== 1) {
      throw new RangeError(
        "timeUnit is not offered under a model: state the problem in your units",
      );
    }
    checkUnit("weightUnit", weightUnit);
    super(new OperationState(machines), awaitFinish);
    this.table = table;
    this.choose = choose;
    this.weightUnit = weightUnit;
    this.run.certified = true;
    if (!saved) return;
    const { until, place, weightUnit: savedUnit, ...standing } = saved.course;
    Object.assign(this.run, standing, { now: saved.now, due: until });
    [this.place, this.weightUnit] = [place, savedUnit];
    for (const machine of standing.suspended ?? []) this.state.suspend(machine);
    this.state.load(saved);
  }

  save(): string {
    const { weightUnit, place } = this;
    const { due, now, ...status } = this.run;
    const { jobs, operations, memory, resting } = this.state;
    const course = { weightUnit, ...status, until: due, place };
    const saved = { course, now, jobs: [...jobs.values()], operations: [...operations], memory };
    const rests = resting.size > 0 && { resting: [...resting] };
    return seal(OPERATOR_FORMAT, this.table.fingerprint, { saved: { ...saved, ...rests } });
  }

  /** A timetable is of no use to a run that the proof does not cover. */
  protected override uncertify(why: string): void {
    this.place = null;
    super.uncertify(why);
  }

  protected override runUntil(time: number, reported?: ModelJob): void {
    const { state, run } = this;
    if (state.jobs.size > 0 && !isDue(time, run.due)) this.uncertify("a call came late");
    for (const { jobs, end } of run.awaitFinish ? state.operations : []) {
      if (!isDue(time, end)) this.drift(itemAt(jobs, 0), "ran late");
    }
    super.runUntil(time, reported);
  }

  protected override depart(job: ModelJob): void {
    const [end, { now }] = [this.endOf(job), this.run];
    if (!job.started) this.uncertify(`job ${JSON.stringify(job.id)} ended while it waited`);
    else if (!isNear(end, now)) this.drift(job.id, end > now ? "ended early" : "ran late");
    super.depart(job);
  }

  protected override arrive(job: ModelJob): void {
    // While nothing was waiting, nobody asked at the dates that passed.
    while (!isDue(job.release, this.nextDate())) this.step();
    const type = this.table.types.findIndex(
      ({ traits, weight }) =>
        isNear(weight * this.weightUnit, job.weight) &&
        Object.entries(traits).every(([name, value]) => isNear(value, job.traits[name] ?? NaN)),
    );
    if (this.place && (type < 0 || !isNear(job.release, this.nextDate()))) {
      this.uncertify(`job ${JSON.stringify(job.id)} is not of the class`);
    }
    this.place?.arrivals.push({ id: job.id, type });
    super.arrive(job);
  }

  protected act(): number {
    const { state, run } = this;
    const wake = (): number => (state.jobs.size > 0 ? closeOf(this.nextDate()) : Infinity);
    while (this.place?.arrivals.length || wake() <= state.now) this.step();
    if (run.closed && !this.place?.isFinal) this.planTheRest();
    const planned = this.place && keepTo(this.place.agenda, state, !!run.closed);
    if (planned !== null) return Math.min(planned, wake());
    this.uncertify("the model did not allow an operation as the map had planned it");
    const next = operateInOrder(state);
    if (run.drifted) fillGap(state, Math.min(next, state.nextEnd));
    return next;
  }

  /** Takes the steps that the map would take if no job came. */
  private planTheRest(): void {
    while (this.place?.held.length && this.nextDate() < Infinity) this.step();
    const { place, table, state } = this;
    if (!place) return;
    const agenda = table.sumsCompletions ? cheaperAgenda(place.agenda, state) : place.agenda;
    this.place = { ...place, state: null, agenda, isFinal: true };
  }

  private nextDate(): number {
    const { place } = this;
    return place && place.state !== null ? (this.table.dates[place.date] ?? Infinity) : Infinity;
  }

  /** Takes the next date's step, or leaves the map if it has no row for the jobs that came. */
  private step(): void {
    const { place } = this;
    const why = "the jobs so far are not an instance of the class";
    if (!place || place.state === null) return this.uncertify(why);
    const batch = place.arrivals.sort((a, b) => a.type - b.type);
    const rows = itemAt(this.table.states, place.state)[batch.map(({ type }) => type).join(" ")];
    if (!rows) return this.uncertify(why);
    const drawn = rows.length > 1 ? this.choose(rows.map(({ odds }) => odds)) : 0;
    const { operations, keep, next } = itemAt(rows, drawn);
    const ids = [...place.held, ...batch.map(({ id }) => id)];
    const idsOf = (jobs: readonly number[]): string[] => jobs.map((job) => itemAt(ids, job));
    const planned = operations.map((operation) => ({ ...operation, jobs: idsOf(operation.jobs) }));
    const agenda = [...place.agenda, ...planned];
    this.place = {
      state: next,
      date: place.date + 1,
      held: idsOf(keep),
      arrivals: [],
      agenda,
    };
  }
}

/** Shows a dispatcher each job at its release, and writes down what it runs, in order of start. */
export function operate(operator: BaseOperator, jobs: readonly Job[], close = false): Segment[] {
  const operations: Operation[] = [];
  operator.state.onStart = (operation) => void operations.push(operation);
  const decide = (now: number): Decision => ({ running: [], until: operator.decide(now).until });
  const submit = (job: Job): void => operator.submit(job);
  drive({ submit, decide, close: () => operator.close() }, withDistinctIds(jobs), close);
  return operations.flatMap(segmentsIn);
}
