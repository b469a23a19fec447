import { firstJob, row, upper } from "../../forging.test-helper.ts";

const held = (c) => c.states[1].jobs[0];

const endlessRow = (changes) => ({ ...row([], [], 0), part: [], machines: [0, 1], ...changes });

// It runs each job at once on the faster machine, and puts it in a part one date later.
const ENDLESS_MAP = {
  ...upper("1", {
    environment: "related",
    speeds: [1, 2],
    epsilon: 1,
    window: 2,
    maxJobs: 1,
    sizeExponents: [0],
    weightLevels: 1,
  }),
  states: [
    {
      jobs: [],
      free: [1, 1],
      potential: 0,
      rows: [
        endlessRow({}),
        endlessRow({ release: [[0, 0]], timetable: [[0, 1, 1, "3/2"]], keep: [0], next: 1 }),
      ],
    },
    {
      jobs: [{ age: 1, type: 0, exponent: 0, left: 0, open: true }],
      free: [1, 1],
      potential: "-3/4",
      rows: [endlessRow({ part: [0] })],
    },
  ],
};

export const ORIGINALS = { ENDLESS_MAP };

export const FORGERIES = [
  [/beyond the next date/, ENDLESS_MAP, (c) => (firstJob(c).timetable = [[0, 1, 2, "5/2"]])],
  [/must start with/, ENDLESS_MAP, (c) => c.states.reverse()],
  [/when it is free/, ENDLESS_MAP, (c) => (c.states[1].free[0] = 0)],
  [/left the window/, ENDLESS_MAP, (c) => (held(c).age = 2)],
  [/work is off/, ENDLESS_MAP, (c) => (held(c).left = "1/2")],
  [/forgets the type/, ENDLESS_MAP, (c) => (held(c).type = null)],
  [/heaviest job is not 0/, ENDLESS_MAP, (c) => (held(c).exponent = 1)],
  [/potential must be 0/, ENDLESS_MAP, (c) => (c.states[0].potential = 1)],
  [/potential is negative/, ENDLESS_MAP, (c) => (held(c).open = false)],
  [/once each/, ENDLESS_MAP, (c) => c.states[1].rows[0].part.push(0)],
  [/no state 2/, ENDLESS_MAP, (c) => (firstJob(c).next = 2)],
  [/does not cover this row/, ENDLESS_MAP, (c) => (c.states[1].potential = -1)],
  [/each machine once/, ENDLESS_MAP, (c) => (firstJob(c).machines = [0, 0])],
  [/not alike/, ENDLESS_MAP, (c) => firstJob(c).machines.reverse()],
  [/free too soon/, ENDLESS_MAP, (c) => (firstJob(c).timetable = [[0, 0, "3/2", "5/2"]])],
  [/must keep one job/, ENDLESS_MAP, (c) => (firstJob(c).keep = [])],
  [/drops job 0/, ENDLESS_MAP, (c) => (c.states[1].rows[0].part = [])],
  [/misstates job 0/, ENDLESS_MAP, (c) => (firstJob(c).timetable = [])],
];
