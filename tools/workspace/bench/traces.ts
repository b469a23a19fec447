import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { machinesOf } from "@rhostar/codegen";
import { parseJobs } from "@rhostar/io";
import { delayedSwpt, wsrpt } from "@rhostar/simulation/policies";
import { policyOfMap, rulePolicy, run } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { mapFor } from "./tables.ts";

const LOAD = 0.9;

/** A dispatcher's weighted flow time over a classic rule's, on job lists at about 90% load. */
export function traces(...paths: string[]): object[] {
  return paths.flatMap((path) => {
    const bytes = readFileSync(path);
    const text = (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
    const { jobs } = Effect.runSync(parseJobs(text, path));
    const work = jobs.reduce((sum, { size }) => sum + Number(size), 0);
    const span = jobs.reduce((last, { release }) => Math.max(last, release), 0) - jobs[0].release;
    const machines = Math.max(1, Math.round(work / span / LOAD));
    return [false, true].map((preemptive) => {
      const map = mapFor({ machines, preemptive, epsilon: "1/2", maxJobs: 2 });
      const rule = preemptive ? wsrpt : delayedSwpt;
      const [own, classic] = [policyOfMap("map", map), rulePolicy(rule)].map(
        (policy) =>
          Effect.runSync(run({ policy, machines: machinesOf(map.class), seed: "" }, jobs)).flowTime,
      );
      return {
        trace: basename(path),
        machines,
        against: rule.name,
        "flow time": (own / classic).toFixed(4),
      };
    });
  });
}
