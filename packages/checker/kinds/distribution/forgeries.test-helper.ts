import { lower, ONE_JOB } from "../../forging.test-helper.ts";

const DISTRIBUTION = {
  ...lower("1", { ...ONE_JOB, randomized: true }),
  instances: [{ probability: 1, jobs: [[0, 0, 0]], offline: [[0, 0, 0, 2]] }],
};

export const ORIGINALS = { DISTRIBUTION };

export const FORGERIES = [
  [/instances sum to 2/, DISTRIBUTION, (c) => (c.instances[0].probability = 2)],
  [/it has no jobs/, DISTRIBUTION, (c) => (c.instances[0].jobs = [])],
];
