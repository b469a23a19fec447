import { groupBy } from "@rhostar/core";
import { packs } from "@rhostar/runtime";
import { inSmithOrder, longest, pour, type Reducer } from "./instance.ts";
import { jobClasses } from "./job-classes.ts";
import type { PlainJob } from "./plain-job.ts";

/**
 * Lemmas A.3 and A.4: the tiny jobs of one date and class are taken by Smith's rule and glued into
 * packs of between ε/2s and ε/s of an interval. A pack has the id of its first job.
 */
export const packTinyJobs: Reducer = (instance, { epsilon, net }) => {
  const least = ({ release }: PlainJob): number => (epsilon ** 2 * release) / (2 * net);
  const isTiny = (job: PlainJob): boolean => longest(job) > 0 && longest(job) <= least(job);
  const groups = jobClasses({ ...instance, jobs: instance.jobs.filter(isTiny) })
    .flatMap((jobs) => [...groupBy(jobs, ({ release }) => release).values()])
    .flatMap((jobs) => packs(inSmithOrder(jobs), longest, 2 * least(jobs[0])));

  const glued = groups.map((group): PlainJob => {
    const [first] = group;
    const load = group.reduce((sum, job) => sum + longest(job), 0);
    const factor = Math.max(load, least(first)) / longest(first);
    const weight = group.reduce((sum, job) => sum + job.weight, 0);
    return { ...first, weight, durations: first.durations.map((duration) => duration * factor) };
  });
  const members = new Map(groups.map((group) => [group[0].id, group]));
  return {
    instance: { ...instance, jobs: [...instance.jobs.filter((job) => !isTiny(job)), ...glued] },
    restore: (schedule) =>
      [...groupBy(schedule, ({ job }) => job)].flatMap(([id, segments]) => {
        const group = members.get(id);
        return group ? pour(group, segments) : segments;
      }),
  };
};
