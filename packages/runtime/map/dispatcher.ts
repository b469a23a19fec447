import { BaseDispatcher } from "../base-dispatcher.ts";
import { choosingBy } from "../chance.ts";
import { delayed, runByPriority, startInOrder } from "./classic.ts";
import type { Context } from "./context.ts";
import { EndlessFollower } from "./endless-follower.ts";
import { FiniteFollower } from "./finite-follower.ts";
import type { Follower } from "./follower.ts";
import type { Decision, Dispatcher } from "../interface.ts";
import { MachineState } from "./machine-state.ts";
import { Menu } from "./menu.ts";
import type { DispatcherOptions } from "../options.ts";
import { isDue, isNear } from "../rounding.ts";
import { planOf, resumePlan, type RunSettings, type RunStatus, type Saved } from "./saved.ts";
import { seal, unseal } from "../seal.ts";
import { nearestExponent } from "../steps.ts";
import { nextStretch, StretchFollower } from "./stretch-follower.ts";
import type { StretchCalendar, Table } from "./table.ts";
import type { TrackedJob } from "./tracked-job.ts";
import { isEndless, isPreemptive, isStretched } from "./traits.ts";

/** Follows a map for as long as it has a row. Then a classic rule takes over. */
export class MapDispatcher extends BaseDispatcher implements Dispatcher {
  private readonly settings: RunSettings;
  private readonly context: Context;
  private readonly run: RunStatus;
  private follower: Follower | null;

  constructor(
    table: Table,
    options: DispatcherOptions = {},
    // @if randomized
    choose = choosingBy(options.random ?? Math.random),
  ) {
    const saved =
      options.restore === undefined ? undefined : unseal<Saved>(options.restore, table.fingerprint);
    const { timeUnit = 1, weightUnit = 1, awaitFinish = false } = saved?.settings ?? options;
    for (const [name, unit] of Object.entries({ timeUnit, weightUnit })) {
      if (!(Number.isFinite(unit) && unit > 0)) {
        throw new RangeError(`${name} is ${unit}; it must be above 0`);
      }
    }
    const machineState = new MachineState(table.machines);
    super(machineState, awaitFinish);
    this.settings = { timeUnit, weightUnit, awaitFinish };
    const menu = new Menu(table, weightUnit);
    this.context = { table, menu, machineState, timeUnit, /* @if randomized */ choose };
    this.run = saved?.standing ?? {
      certified: true,
      until: Infinity,
      arrived: false,
      cuts: null,
    };
    this.follower = this.newFollower();
    if (!saved) return;
    machineState.now = saved.now;
    for (const job of saved.tasks) machineState.add(job);
    if (saved.plan) resumePlan(this.follower, machineState, saved.plan);
    else this.follower = null;
  }

  get certified(): boolean {
    return this.run.certified;
  }

  override decide(now: number): Decision {
    const decision = super.decide(now);
    this.run.until = decision.until;
    return decision;
  }

  override finish(id: string, now: number): void {
    const job = this.machineState.jobs.get(id);
    const onTime = job?.status === "running" && isNear(job.finish, now);
    super.finish(id, now);
    if (!onTime) this.run.certified = false;
    this.run.until = Math.min(this.run.until, now);
  }

  save(): string {
    const { settings, run, machineState, follower } = this;
    const jobs = [...machineState.jobs.values()];
    const plan = follower && planOf(follower);
    return seal<Saved>(
      { settings, standing: run, now: machineState.now, tasks: jobs, plan },
      this.context.table.fingerprint,
    );
  }

  protected override arrive(job: TrackedJob): void {
    const { calendar } = this.context.table;
    // Having no job left is a fresh start, for the proof too: optima add up over stretches of work.
    if (isEndless(calendar) && this.machineState.jobs.size === 0) {
      this.follower = this.newFollower();
    }
    if (isStretched(calendar)) this.enterStretch(job, calendar);
    this.goOnIf(this.follower?.accept(job) === true);
    this.run.arrived = true;
    this.run.until = job.release;
    super.arrive(job);
  }

  protected act(): number {
    const { machineState, run } = this;
    const planned = this.follower?.act(run.arrived) ?? null;
    run.arrived = false;
    this.goOnIf(planned !== null);
    if (planned !== null) return planned;
    if (!isPreemptive(machineState.machines)) return startInOrder(machineState, delayed);
    runByPriority(machineState);
    return Infinity;
  }

  protected override advance(time: number): void {
    const { machineState, run } = this;
    super.advance(time);
    // A caller who asks late delays jobs. A job that runs late breaks the timetable altogether.
    if (machineState.jobs.size > 0 && !isDue(time, run.until)) run.certified = false;
    if (this.awaitFinish) this.goOnIf(isDue(time, machineState.nextFinish));
  }

  private goOnIf(mapCanGoOn: boolean): void {
    if (!mapCanGoOn) this.follower = null;
    if (!this.follower?.exact) this.run.certified = false;
  }

  /** A new stretch gets the map afresh, unless the last one has left work behind. */
  private enterStretch({ release }: TrackedJob, { base, dates }: StretchCalendar): void {
    const { run, machineState, context } = this;
    const date = nearestExponent(Math.max(release / context.timeUnit, 1e-300), base);
    if (run.cuts && date < run.cuts.end) return;
    if (run.cuts) {
      run.certified = false;
      this.follower = machineState.jobs.size === 0 ? this.newFollower() : null;
    }
    run.cuts = nextStretch(date, dates.length, run.cuts, context.choose);
  }

  private newFollower(): Follower {
    const { calendar } = this.context.table;
    if (isEndless(calendar)) return new EndlessFollower(this.context, calendar);
    if (isStretched(calendar)) return new StretchFollower(this.context, calendar);
    return new FiniteFollower(this.context);
  }
}
