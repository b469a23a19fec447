import Bottleneck from "bottleneck";
const levelOf = (job) => Math.round(5 + Math.log2(job.size / job.weight));
export function createQueue({ concurrency }) {
  const queue = new Bottleneck({ maxConcurrent: concurrency });
  return (task, job) => queue.schedule({ priority: levelOf(job) }, task);
}
