import async from "async";

export function createQueue({ concurrency }) {
  const queue = async.priorityQueue(async (task) => task(), concurrency);
  return (task, job) => queue.push(task, job.size / job.weight);
}
