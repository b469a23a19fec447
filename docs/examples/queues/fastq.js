import fastq from "fastq";

export function createQueue({ concurrency }) {
  const queue = fastq.promise((task) => task(), concurrency);
  return (task) => queue.push(task);
}
