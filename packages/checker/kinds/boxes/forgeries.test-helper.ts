import { about, alone, lower, ONE_JOB } from "../../forging.test-helper.ts";

/** Each of these cuts leaves a box that passes all later ones, so n of them stand for n²/2 boxes. */
const cuts = (count) =>
  Array.from({ length: count }, (_, index) => ({
    job: 0,
    at: "3/4",
    below: index + 2,
    above: index + 2,
  }));

const BOXES = {
  ...lower("1", { ...ONE_JOB, preemptive: true }),
  boxes: [
    { release: [[0, 0]], until: 1, next: 1 },
    { job: 0, at: "3/4", below: 2, above: 2 },
    alone,
  ],
};

export const ORIGINALS = { BOXES };

export const FORGERIES = [
  [/it goes on after the last date/, BOXES, (c) => (c.boxes[0].until = 2)],
  [/boxes are for/, BOXES, (c) => Object.assign(c, about(ONE_JOB))],
  [/no node 2/, BOXES, (c) => c.boxes.pop()],
  [/over 2000000 boxes/, BOXES, (c) => c.boxes.splice(1, 1, ...cuts(2001))],
  [/can reach has no answer/, BOXES, (c) => (c.boxes[1].above = null)],
  [/it points back/, BOXES, (c) => (c.boxes[1].below = 1)],
  [/no job 1/, BOXES, (c) => (c.boxes[1].job = 1)],
  [/not later/, BOXES, (c) => (c.boxes[0].until = 0)],
  [
    /the objective completion/,
    BOXES,
    (c) => Object.assign(c, about({ ...ONE_JOB, preemptive: true, objective: "flow" })),
  ],
];
