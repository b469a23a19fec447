import { choosingBy } from "../chance.ts";
import { checkUnit } from "../validation.ts";
import { MachineDispatcher } from "./base.ts";
import { delayed, runByPriority, startInOrder } from "./classic.ts";
import type { Context } from "./context.ts";
import { EndlessFollower } from "./endless-follower.ts";
import { FiniteFollower } from "./finite-follower.ts";
import type { Follower } from "./follower.ts";
import type { Dispatcher } from "../interface.ts";
import { MachineState } from "./machine-state.ts";
import { Menu } from "./menu.ts";
import type { DispatcherOptions } from "../options.ts";
import { isDue, isNear } from "../rounding.ts";
import { MAP_FORMAT, planOf, resumePlan, type RunSettings } from "./saved.ts";
import { seal, unseal } from "../seal.ts";
import { nearestExponent } from "../steps.ts";
import { type Cuts, nextStretch, StretchFollower } from "./stretch-follower.ts";
import type { StretchCalendar, Table } from "./table.ts";
import type { TrackedJob } from "./tracked-job.ts";
import { isEndless, isPreemptive, isStretched } from "./traits.ts";

/** Follows a map for as long as it has a row. Then a classic rule takes over. */
export class MapDispatcher extends MachineDispatcher implements Dispatcher {
  private readonly settings: RunSettings;
  private readonly context: Context;
  private follower: Follower | null;
  /** Whether a job has come since the last decision. */
  private arrived = false;
  /** Where the stream has been cut, if it has. Every saved state has this field. */
  private cuts: Cuts | null = null;

  constructor(
    table: Table,
    options: DispatcherOptions = {},
    // @if randomized
    choose = choosingBy(options.random ?? Math.random),
  ) {
    const { restore } = options;
    const saved =
      restore === undefined ? undefined : unseal(MAP_FORMAT, table.fingerprint, restore).saved;
    const { timeUnit = 1, weightUnit = 1, awaitFinish = false } = saved?.settings ?? options;
    checkUnit("timeUnit", timeUnit);
    checkUnit("weightUnit", weightUnit);
    const machineState = new MachineState(table.machines);
    super(machineState, awaitFinish);
    this.settings = { timeUnit, weightUnit, awaitFinish };
    const menu = new Menu(table, weightUnit);
    this.context = { table, menu, machineState, timeUnit, /* @if randomized */ choose };
    this.follower = this.newFollower();
    this.run.certified = saved?.standing.certified ?? true;
    if (!saved) return;
    this.run.now = machineState.now = saved.now;
    ({ until: this.run.due, arrived: this.arrived, cuts: this.cuts } = saved.standing);
    for (const job of saved.tasks) machineState.add(job);
    if (saved.plan) resumePlan(this.follower, machineState, saved.plan);
    else this.follower = null;
  }

  save(): string {
    const { settings, run, arrived, cuts, follower } = this;
    const standing = { certified: run.certified, until: run.due, arrived, cuts };
    const plan = follower && planOf(follower);
    const saved = { settings, standing, now: run.now, tasks: [...this.jobs.values()], plan };
    return seal(MAP_FORMAT, this.context.table.fingerprint, { saved });
  }

  protected override arrive(job: TrackedJob): void {
    const { calendar } = this.context.table;
    // Having no job left is a fresh start, for the proof too: optima add up over stretches of work.
    if (isEndless(calendar) && this.machineState.jobs.size === 0) {
      this.follower = this.newFollower();
    }
    if (isStretched(calendar)) this.enterStretch(job, calendar);
    this.goOnIf(this.follower?.accept(job) === true);
    this.arrived = true;
    super.arrive(job);
  }

  protected act(): number {
    const { machineState } = this;
    const planned = this.follower?.act(this.arrived) ?? null;
    this.arrived = false;
    this.goOnIf(planned !== null);
    if (planned !== null) return planned;
    if (!isPreemptive(machineState.machines)) return startInOrder(machineState, delayed);
    runByPriority(machineState);
    return Infinity;
  }

  protected override runUntil(time: number): void {
    const { machineState, run } = this;
    super.runUntil(time);
    // A caller who asks late delays jobs. A job that runs late breaks the timetable altogether.
    if (machineState.jobs.size > 0 && !isDue(time, run.due)) run.certified = false;
    if (run.awaitFinish) this.goOnIf(isDue(time, machineState.nextFinish));
  }

  protected override depart(job: TrackedJob): void {
    if (job.status === "waiting" || !isNear(job.finish, this.run.now)) this.run.certified = false;
    super.depart(job);
  }

  private goOnIf(mapCanGoOn: boolean): void {
    if (!mapCanGoOn) this.follower = null;
    if (!this.follower?.exact) this.run.certified = false;
  }

  /** A new stretch gets the map afresh, unless the last one has left work behind. */
  private enterStretch({ release }: TrackedJob, { base, dates }: StretchCalendar): void {
    const { run, machineState, context } = this;
    const date = nearestExponent(Math.max(release / context.timeUnit, 1e-300), base);
    if (this.cuts && date < this.cuts.end) return;
    if (this.cuts) {
      run.certified = false;
      this.follower = machineState.jobs.size === 0 ? this.newFollower() : null;
    }
    this.cuts = nextStretch(date, dates.length, this.cuts, context.choose);
  }

  private newFollower(): Follower {
    const { calendar } = this.context.table;
    if (isEndless(calendar)) return new EndlessFollower(this.context, calendar);
    if (isStretched(calendar)) return new StretchFollower(this.context, calendar);
    return new FiniteFollower(this.context);
  }
}
