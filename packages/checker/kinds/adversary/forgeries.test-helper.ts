import { about, alone, DILEMMA, lower, ONE_JOB, unloaded } from "../../forging.test-helper.ts";

const offline = (c) => c.nodes[1].offline;

// A job of size 2 comes at time 0. If it is started, a heavy job of size 0
// comes at time 1, and the cost is 2 + 10·2 against 10·1 + 3. If not, it ends at 3 instead of 2.
export const STRATEGY = {
  ...lower("3/2", DILEMMA),
  nodes: [
    {
      release: [[1, 0]],
      answers: [
        { left: [0], free: [2], next: 1 },
        { left: [1], free: [1], next: 2 },
      ],
    },
    {
      release: [[0, 0]],
      offline: [
        [1, 0, 1, 1],
        [0, 0, 1, 3],
      ],
    },
    alone,
  ],
};

export const ORIGINALS = { STRATEGY };

export const FORGERIES = [
  [/better than the 3\/2/, STRATEGY, (c) => (c.ratio = "8/5")],
  [/it is unchecked/, STRATEGY, (c) => (c.class.rules = "own")],
  [/its problem gives machines 2/, STRATEGY, (c) => (c.problem.machines = 2)],
  [/one speed a machine/, STRATEGY, (c) => (unloaded(c), (c.class.speeds = []))],
  [/type 1 does not fit/, STRATEGY, (c) => (unloaded(c), c.class.types[1].durations.push(2))],
  [/no job type 2/, STRATEGY, (c) => (c.nodes[0].release = [[2, 0]])],
  [/has no exponents/, STRATEGY, (c) => (c.nodes[0].release = [[1, 1]])],
  [/more jobs come/, STRATEGY, (c) => c.nodes[1].release.push([0, 0])],
  [/weights differ/, STRATEGY, (c) => (c.nodes[1].release = [[0, 1]])],
  [/job 2 has not been released/, STRATEGY, (c) => (offline(c)[0][0] = 2)],
  [/no machine 1/, STRATEGY, (c) => (offline(c)[0][1] = 1)],
  [/runs again/, STRATEGY, (c) => offline(c).push([0, 0, 3, 5])],
  [/before its release/, STRATEGY, (c) => (offline(c)[0] = [1, 0, 0, 0])],
  [/before machine 0 is free/, STRATEGY, (c) => (offline(c)[1] = [0, 0, 0, 2])],
  [/does not fit the work/, STRATEGY, (c) => (offline(c)[1][3] = 2)],
  [/never finished/, STRATEGY, (c) => offline(c).pop()],
  [/has no nodes/, STRATEGY, (c) => (c.nodes = [])],
  [/an answer points back/, STRATEGY, (c) => (c.nodes[0].answers[0].next = 0)],
  [/no node 3/, STRATEGY, (c) => (c.nodes[0].answers[0].next = 3)],
  [/strategy goes on after/, STRATEGY, (c) => Object.assign(c, about({ ...DILEMMA, horizon: 0 }))],
  [/wrong number of jobs/, STRATEGY, (c) => c.nodes[0].answers[0].left.push(0)],
  [/no answer to the reply/, STRATEGY, (c) => c.nodes[0].answers.pop()],
  [/before it has released/, STRATEGY, (c) => (c.nodes = [{ release: [], offline: [] }])],
  [
    /can never run/,
    STRATEGY,
    (c) =>
      Object.assign(c, about({ ...ONE_JOB, environment: "fuses", maxJobs: 2 }), {
        nodes: [
          {
            release: [
              [0, 0],
              [0, 0],
            ],
            offline: [],
          },
        ],
      }),
  ],
];
