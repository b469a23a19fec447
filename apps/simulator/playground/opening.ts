import type { GameView } from "./protocol.ts";

/** The first position, which the page shows while its worker starts. A test holds it to the game. */
export const OPENING: GameView = {
  record: { machines: 1, now: 0, starts: [] },
  bound: 2,
  film: {
    machines: 1,
    jobs: [{ id: "1", release: 0, size: 10, traits: "size 10 and weight 1" }],
    segments: [],
    frames: [],
  },
  moment: { time: 0, released: 1, started: 0 },
  arrived: 0,
  waits: [1, 5],
  ratioSoFar: 1,
};
