import {
  admit,
  hasModel,
  type Job,
  type Machines,
  type ModelJob,
  type ModelMachines,
  readNumber,
  readTraits,
} from "@rhostar/runtime";

/** The digest of the function that defines `rigid`. Stored files name it, so it never changes. */
const RIGID = "8485969ccdd025ef";

/** Whether a job takes its size on any of these machines, and holds as many as its `width` says. */
export function isCluster(machines: Machines): boolean {
  return hasModel(machines) && machines.environment.digest === RIGID;
}

/** Checks a job as `admit` does, but does not look for machines that suit it, since all do. */
export function admitToCluster(job: Job, machines: ModelMachines): Job & ModelJob {
  const traits = readTraits(job, machines.jobFields);
  const { size, width } = traits;
  const fits = Number.isInteger(width) && width >= 1 && width <= machines.count;
  // It is left to `admit` to refuse it, and to say why.
  if (!fits) admit(job, machines);
  const [release, weight] = [readNumber(job, "release", null), readNumber(job, "weight", 1)];
  return { id: job.id, release, size, weight, traits, width, serial: 0, started: false };
}
