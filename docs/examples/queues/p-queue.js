import PQueue from "p-queue";

export function createQueue({ concurrency }) {
  const queue = new PQueue({ concurrency });
  return (task, job) => queue.add(task, { priority: job.weight / job.size });
}
