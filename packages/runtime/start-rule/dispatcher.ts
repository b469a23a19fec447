import { IDLE, QueueDispatcher } from "./base.ts";

/** Starts the waiting job with the least size per weight as soon as the rule allows, and no other. */
export class StartRuleDispatcher extends QueueDispatcher {
  protected act(): number {
    const { now, origin } = this.run;
    for (let job = this.waiting.peek(); job; job = this.waiting.peek()) {
      const machine = this.ends.indexOf(IDLE);
      if (machine < 0) break;
      const busy = this.ends.reduce((count, end) => (end > now ? count + 1 : count), 0);
      const ends = this.ends.reduce((sum, end) => (end > now ? sum + (end - origin) : sum), 0);
      const start = origin + this.rule.earliestStart(job.size, busy, ends);
      if (start > now && job.size > 0) return start;
      this.waiting.remove(job);
      this.occupy(Object.assign(job, { machine, end: now + job.size }));
    }
    return Infinity;
  }
}
