import { BaseDispatcher, type RunStatus } from "../base-dispatcher.ts";
import type { Dispatcher, Job, Machines } from "../interface.ts";
import { mapFormat } from "../map-format.ts";
import { isLater } from "../rounding.ts";
import { type SaveFormat, seal, unseal } from "../seal.ts";
import { refuse } from "../validation.ts";
import { noteProgress, onlyTurn, type PlannedTurn, type UnfinishedJob } from "./handover.ts";
import { betterPlan } from "./plan.ts";

export interface ClosingSetup {
  readonly fingerprint: string;
  readonly machines: Machines;
  /** Whether the cost is the weighted sum of completion times, but for a constant. */
  readonly isLinear: boolean;
}

interface FinisherRun extends RunStatus {
  readonly origin?: number;
  /** When the plan was made, and how many machines it left idle. */
  planned?: { at: number; idle: number };
  /** What has gone against the plan, and how many decisions ago it began. */
  upset?: { by: "job" | "machine"; age: number };
  /** How many jobs have been planned again ahead of time, less 4 for each decision since. */
  debt?: number;
}

/** A turn is saved with its job's place in the list. */
type Finishing<Ref> = {
  run: FinisherRun;
  jobs: UnfinishedJob[];
  plan: (Omit<PlannedTurn, "job"> & { job: Ref })[];
};
const FINISHER_FORMAT: SaveFormat<{ saved: Finishing<number> }> = {
  ...mapFormat(),
  name: "rhostar-finisher 1",
};

/** Runs the jobs that are left after `close`, by a plan that it mends when things go otherwise. */
export class Finisher extends BaseDispatcher<UnfinishedJob> implements Dispatcher {
  protected readonly run: FinisherRun;
  protected readonly jobs = new Map<string, UnfinishedJob>();
  private readonly setup: ClosingSetup;
  private readonly running: (UnfinishedJob | undefined)[];
  private plan: PlannedTurn[] = [];
  /** Each machine's turns, last first. */
  private queues: PlannedTurn[][] = [];

  constructor(setup: ClosingSetup, { run, jobs, plan }: Finishing<UnfinishedJob>) {
    super();
    [this.setup, this.run] = [setup, run];
    this.running = Array.from({ length: setup.machines.count }, () => undefined);
    for (const job of jobs) this.arrive(job);
    this.adopt(plan);
  }

  /** Returns nothing if the text is not a finisher's. */
  static restored(setup: ClosingSetup, text = ""): Finisher | undefined {
    if (!/"format":\s*"rhostar-finisher 1"/.test(text)) return undefined;
    const { run, jobs, plan } = unseal(FINISHER_FORMAT, setup.fingerprint, text).saved;
    const turns = plan.map((turn) => ({ ...turn, job: jobs[turn.job] as UnfinishedJob }));
    return new Finisher(setup, { run, jobs, plan: turns });
  }

  save(): string {
    const jobs = [...this.jobs.values()];
    const places = new Map(jobs.map((job, place) => [job, place]));
    const plan = this.plan
      .filter(isAhead)
      .map((turn) => ({ ...turn, job: places.get(turn.job) ?? 0 }));
    return seal(FINISHER_FORMAT, this.setup.fingerprint, { saved: { run: this.run, jobs, plan } });
  }

  protected entryOf({ id }: Job): never {
    return refuse(id, "the dispatcher is closed");
  }

  protected arrive(job: UnfinishedJob): void {
    this.jobs.set(job.id, job);
    if (job.machine >= 0) this.running[job.machine] = job;
  }

  protected runUntil(time: number): void {
    const isLate = isLater(time, this.run.due, this.run);
    if (isLate && this.running.some((_, at) => this.nextOn(at))) {
      this.uncertify("a call came late");
      this.run.upset ??= { by: "job", age: 0 };
    }
    for (const job of this.running) {
      if (job && job.end <= time && !this.run.awaitFinish) this.remove(job);
      else if (job && isLater(time, job.end, this.run)) this.drift(job.id, "ran late");
    }
  }

  protected depart(job: UnfinishedJob): void {
    if (!this.jobs.has(job.id)) return;
    // A job may have been lifted off its machine just as it had had its size.
    const isEarly = job.machine < 0 ? job.left > 1e-12 : isLater(job.end, this.run.now, this.run);
    if (isEarly) this.drift(job.id, "ended early");
    this.remove(job);
  }

  protected override drift(id: string, how: "ended early" | "ran late"): void {
    super.drift(id, how);
    this.run.upset ??= { by: "job", age: 0 };
  }

  protected switched(machine: number): void {
    const job = this.running[machine];
    this.run.upset = { by: "machine", age: this.run.upset?.age ?? 0 };
    if (!job) return;
    if (this.setup.machines.preemptive) noteProgress(job, this.run.now);
    else job.left = 1;
    this.vacate(job);
  }

  protected act(): number {
    const { running, run } = this;
    for (const job of running) {
      if (!job) continue;
      if (this.pauseOf(job) <= run.now) job.left = this.turnOn(job.machine)?.to ?? 0;
      noteProgress(job, run.now);
    }
    if (this.needsPlan()) this.replan();
    for (const job of running) if (job && job !== this.readyOn(job.machine)) this.vacate(job);
    let next = Infinity;
    for (const machine of running.keys()) {
      const job = this.readyOn(machine);
      if (job && job.machine < 0) {
        running[(job.machine = machine)] = job;
        job.end = run.now + job.left * (job.durations[machine] ?? 0);
      }
      if (job) next = Math.min(next, this.pauseOf(job));
    }
    const review = this.reviewAt();
    return review > run.now ? Math.min(next, review) : next;
  }

  protected endOf(job: UnfinishedJob | undefined): number {
    return job && job.machine >= 0 ? job.end : Infinity;
  }

  protected nextEnd(): number {
    return this.running.reduce((next, job) => Math.min(next, this.endOf(job)), Infinity);
  }

  protected holdings(): (string | null)[] {
    return this.running.map((job) => job?.id ?? null);
  }

  /** Planning takes a pass over all n jobs. So an upset waits until half are done, unless it is pressing. */
  private needsPlan(): boolean {
    const { run, jobs, running } = this;
    const { planned, upset, debt = 0 } = run;
    run.debt = Math.max(0, debt - 4);
    if (!planned || !upset) return !planned;
    if (++upset.age + 32 >= jobs.size) return true;
    const idle = this.idleCount();
    if (upset.by === "job" && idle <= planned.idle && run.now < this.reviewAt()) return false;
    const isStalled = idle > 0 && !running.some((_, at) => this.readyOn(at));
    if (debt > 3e5 && idle <= planned.idle && !isStalled) return false;
    run.debt += jobs.size;
    return true;
  }

  /** A job that has overrun stays where it is, and is taken to need as long again as it is late. */
  private replan(): void {
    const { now, drifted, suspended = [] } = this.run;
    const { machines, isLinear } = this.setup;
    const stays = (job: UnfinishedJob) =>
      job.machine >= 0 && (!machines.preemptive || job.end <= now);
    const free = this.running.map((job, at) => {
      if (suspended.includes(at)) return Infinity;
      return job && stays(job) ? Math.abs(job.end - now) || Number.MIN_VALUE : 0;
    });
    let turns = this.plan.filter((turn) => isAhead(turn) && !stays(turn.job));
    // Turns that wait for each other keep machines busy only as long as all goes to plan.
    if (drifted || turns.some(({ machine }) => free[machine] === Infinity)) {
      turns = turns.filter(({ to }) => to === 0).map(({ job, machine }) => onlyTurn(job, machine));
    }
    const jobs = [...this.jobs.values()];
    const fixed = jobs.filter(stays).map((job) => onlyTurn(job, job.machine));
    this.adopt(
      fixed.concat(
        betterPlan(
          turns,
          jobs.filter((job) => !stays(job)),
          free,
          isLinear,
        ),
      ),
    );
    this.run.planned = { at: now, idle: this.idleCount() };
    delete this.run.upset;
  }

  /** When an overrun that keeps a job waiting beside an idle machine will have doubled since the plan. */
  private reviewAt(): number {
    const { awaitFinish, planned } = this.run;
    if (!awaitFinish || !planned || this.idleCount() === 0) return Infinity;
    return this.running.reduce((first, job, at) => {
      const next = this.nextOn(at);
      if (!job || !next) return first;
      const grace = (next.job.durations[at] || (job.durations[at] ?? 0)) / 4;
      return Math.min(first, job.end + Math.max(grace, 2 * (planned.at - job.end)));
    }, Infinity);
  }

  private adopt(plan: PlannedTurn[]): void {
    [this.plan, this.queues] = [plan, this.running.map(() => [])];
    for (const turn of [...plan].reverse()) this.queues[turn.machine]?.push(turn);
  }

  /** A machine's first turn, or its second. Those that are over or cancelled are dropped on the way. */
  private turnOn(machine: number, place = 1): PlannedTurn | undefined {
    const queue = this.queues[machine] ?? [];
    for (let turn; (turn = queue[queue.length - place]); queue.splice(-place, 1)) {
      if (isAhead(turn)) return turn;
    }
    return undefined;
  }

  private nextOn(machine: number): PlannedTurn | undefined {
    return this.turnOn(machine, this.running[machine] ? 2 : 1);
  }

  /** The job that a machine is to run now. */
  private readyOn(machine: number): UnfinishedJob | undefined {
    const turn = this.run.suspended?.includes(machine) ? undefined : this.turnOn(machine);
    return turn && turn.job.left <= turn.from ? turn.job : undefined;
  }

  private idleCount(): number {
    const idle = this.running.filter((_, at) => !this.readyOn(at));
    return idle.length - (this.run.suspended?.length ?? 0);
  }

  /** When a running job's turn is over, unless it is its last. */
  private pauseOf(job: UnfinishedJob): number {
    const turn = this.turnOn(job.machine);
    if (turn?.job !== job || turn.to === 0) return Infinity;
    return job.end - turn.to * (job.durations[job.machine] ?? 0);
  }

  private remove(job: UnfinishedJob): void {
    this.vacate(job);
    this.jobs.delete(job.id);
    job.left = -1;
  }

  private vacate(job: UnfinishedJob): void {
    if (job.machine >= 0) this.running[job.machine] = undefined;
    job.machine = -1;
  }
}

/** A job that has gone has less than nothing left. */
function isAhead({ job, to }: PlannedTurn): boolean {
  return to > 0 ? job.left > to : job.left >= 0;
}
