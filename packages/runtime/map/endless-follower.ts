import { delayed, runByPriority, startInOrder } from "./classic.ts";
import type { Context } from "./context.ts";
import { Follower } from "./follower.ts";
import { cautiousStart, idlingLimit, neglectsUrgent, startsOutOfOrder } from "./guards.ts";
import { itemAt } from "../item-at.ts";
import type { MapJob } from "./menu.ts";
import { closeOf, isDue, isNear } from "../rounding.ts";
import { capped, power, releaseExponent } from "../steps.ts";
import type { EndlessCalendar } from "./table.ts";
import { durationOn, type TrackedJob } from "./tracked-job.ts";
import { isPreemptive } from "./traits.ts";

/**
 * Follows an endless map from one time with no job left to the next. Jobs from outside the class are rounded
 * onto it, packed or deferred, and time that the map leaves idle is filled. The map takes
 * risks that are safe only on its class, so outside it guards bound the damage.
 */
export class EndlessFollower extends Follower {
  private readonly calendar: EndlessCalendar;

  constructor(context: Context, calendar: EndlessCalendar) {
    super(context);
    this.calendar = calendar;
  }

  accept(job: TrackedJob): boolean {
    const { automaton } = this;
    const { machineState, menu } = this.context;
    const { place } = automaton;
    const date = this.dateOf(job);
    // The clock starts at the first job's date, on whatever scale that is.
    const unstarted = !this.exact && place.state === 0;
    if (machineState.jobs.size === 0 || (unstarted && date < place.date)) place.date = date;

    const time = automaton.timeOf(date);
    this.exact &&= date === place.date && isNear(job.release, time) && !!menu.match(job, time);
    if (this.exact) return true;
    const type = menu.cover(job, time);
    return type >= 0 && menu.stretchOf(job, type, time) <= power(this.calendar.growth, 2);
  }

  act(arrived: boolean): number | null {
    const { automaton } = this;
    const { machineState } = this.context;
    if (machineState.jobs.size === 0) return Infinity;
    const hasCome = (time: number): boolean =>
      arrived ? isDue(time, machineState.now) : closeOf(time) <= machineState.now;
    while (hasCome(automaton.timeOf())) {
      this.exact &&= this.stepExactly(automaton.timeOf());
      if (!this.exact && !this.stepRounded()) return null;
    }
    if (isPreemptive(machineState.machines)) {
      const next = Math.min(automaton.agenda.act(), closeOf(automaton.timeOf()));
      // Jobs on the machines that no turn has cannot make any job end later than the map plans.
      runByPriority(machineState, (machine) => automaton.agenda.turnOn(machine) !== undefined);
      return !this.exact && neglectsUrgent(machineState, automaton.timeOf()) ? null : next;
    }
    if (!this.exact && startsOutOfOrder(machineState, automaton.agenda)) return null;
    const next = Math.min(automaton.agenda.act(), this.fillIdle(), closeOf(automaton.timeOf()));
    const net = this.exact ? Infinity : idlingLimit(machineState);
    return net <= machineState.now ? null : Math.min(next, net);
  }

  /** The first date at which the class has a type as long as this job (Lemma 2.1). */
  private dateOf({ release, shortest }: TrackedJob): number {
    const { menu, timeUnit } = this.context;
    const time = Math.max(release / timeUnit, 1e-300);
    return releaseExponent(time, shortest / timeUnit, menu.longest, this.calendar.growth);
  }

  /** Gives the map the most urgent newcomers that it has a row for, and defers the others. */
  private stepRounded(): boolean {
    const { automaton, calendar } = this;
    const { machineState, menu } = this.context;
    const time = automaton.timeOf();
    const newcomers = this.newcomers();
    const lead = ({ jobs }: MapJob): TrackedJob => itemAt(jobs, 0);
    const arrivals = menu
      .roundAll(newcomers, time)
      .sort((a, b) => machineState.order(lead(a), lead(b)));
    const batch: MapJob[] = [];
    const [, deferred] = capped(
      arrivals,
      (arrival) => automaton.hasRow([...batch, arrival]) && batch.push(arrival) > 0,
    );

    const overtaken = (tracked: TrackedJob): boolean =>
      automaton.held.some((job) =>
        job.some((held) => machineState.jobs.has(held.id) && machineState.order(tracked, held) < 0),
      );
    if (deferred.length > calendar.maxJobs || deferred.some((job) => overtaken(lead(job)))) {
      return false;
    }
    if (isPreemptive(machineState.machines)) return automaton.step(batch);
    return automaton.step(batch, cautiousStart);
  }

  /**
   * Uses idle machines where that makes no job end later than the map plans, now or at a later
   * date. Only delayed SWPT's choice may start. Returns when to look again.
   */
  private fillIdle(): number {
    const { machineState } = this.context;
    const { agenda } = this.automaton;
    const nextDate = this.automaton.timeOf();
    const planned = agenda.queues.flatMap((queue, machine) =>
      queue.map((turn) => ({ turn, machine })),
    );
    return startInOrder(machineState, (job, machine) => {
      const start = Math.max(machineState.now, delayed(job, machine));
      const next = agenda.frontOf(machine);
      if (next && agenda.nextOf(next, machine) === job) return start;
      const own = planned.find(({ turn }) => turn.jobs.includes(job));
      const ownEnd = own
        ? Math.max(machineState.now, own.turn.start) + durationOn(job, own.machine)
        : Infinity;
      const deadline = Math.min(nextDate, next?.start ?? Infinity, ownEnd);
      return start + durationOn(job, machine) <= deadline ? start : Infinity;
    });
  }
}
