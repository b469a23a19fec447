import { MapDispatcher } from "@rhostar/runtime";
import seedrandom from "seedrandom";
import { solve } from "./tables.ts";

const JOBS = 1_000_000;

function heapInUse(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

/** Streams a million jobs through a dispatcher, at a load that drains and at one that piles up. */
export function throughput(): object[] {
  return [false, true].flatMap((preemptive) =>
    [0.9, 2].map((load) => {
      const dispatcher = new MapDispatcher(solve({ machines: 2, preemptive, epsilon: "1/2" }));
      const random = seedrandom("throughput");
      const exponential = (mean: number): number => -mean * Math.log(1 - random());
      const [heap, started] = [heapInUse(), performance.now()];
      let [release, until] = [0, Infinity];
      for (let job = 0; job < JOBS; job++) {
        release += exponential(1 / (2 * load));
        while (until < release) ({ until } = dispatcher.decide(until));
        dispatcher.submit({
          id: `${job}`,
          release,
          size: exponential(1),
          weight: 1 + 9 * random(),
        });
        ({ until } = dispatcher.decide(release));
      }
      const streaming = performance.now() - started;
      const held = Math.max(0, heapInUse() - heap);
      const resumed = performance.now();
      while (until < Infinity) ({ until } = dispatcher.decide(until));
      const seconds = (streaming + performance.now() - resumed) / 1000;
      return {
        preemptive,
        load,
        seconds: seconds.toFixed(1),
        "MB at the last release": (held / 1e6).toFixed(1),
      };
    }),
  );
}
