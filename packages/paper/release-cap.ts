import { groupBy } from "@rhostar/core";
import { capped, ceilExponent, Heap, isNear } from "@rhostar/runtime";
import { inSmithOrder, type Reducer, shortest } from "./instance.ts";
import { jobClasses, largeJobTest } from "./job-classes.ts";
import type { PlainJob } from "./plain-job.ts";

/**
 * Lemmas 2.3, A.2 and A.3: a date keeps only the jobs that could be touched before the next, and
 * hands the others on. Of equal large jobs those are the heaviest; of small ones, Smith's first.
 */
export const capReleases: Reducer = (instance, constants) => {
  const { count } = instance.machines;
  const { growth } = constants;
  const isLarge = largeJobTest(instance, constants);
  const pending = groupBy(instance.jobs, ({ release }) => release);
  const dates = new Heap<number>((a, b) => a < b);
  for (const date of pending.keys()) dates.add(date);

  const jobs: PlainJob[] = [];
  for (let date = dates.first(); date !== undefined; date = dates.first()) {
    dates.remove(date);
    const released = pending.get(date) ?? [];
    const exponent = ceilExponent(date, growth);
    const next = growth ** (isNear(growth ** exponent, date) ? exponent + 1 : exponent);
    // At time 0 the geometric clock has no next date.
    const room = date === 0 ? Infinity : count * (next - date);

    const large = groupBy(released.filter(isLarge), ({ durations }) => durations.join());
    const small = jobClasses({ ...instance, jobs: released.filter((job) => !isLarge(job)) });
    for (const rivals of [...large.values(), ...small]) {
      // Besides what fits, each machine may have begun one more.
      const begun = isLarge(rivals[0]) ? count * shortest(rivals[0]) : 0;
      let work = 0;
      const [kept, deferred] = capped(inSmithOrder(rivals), (job) => {
        const reached = work < room + begun;
        work += shortest(job);
        return reached;
      });
      for (const job of kept) jobs.push(job);
      if (deferred.length === 0) continue;
      if (!pending.has(next)) dates.add(next);
      pending.set(next, [
        ...(pending.get(next) ?? []),
        ...deferred.map((job) => ({ ...job, release: next })),
      ]);
    }
  }
  return { instance: { ...instance, jobs }, restore: (schedule) => schedule };
};
