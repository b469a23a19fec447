import { loadHighs } from "@rhostar/kernel";
import { offlineOptimum } from "@rhostar/simulation/optimum";
import { track } from "@rhostar/runtime";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { secondsOf } from "./command.ts";

interface WholeJob {
  readonly release: number;
  readonly size: number;
  readonly weight: number;
}

/** The time-indexed integer program: a variable for each job and each time at which it may start. */
function programOf(jobs: readonly WholeJob[], machines: number): string {
  const horizon =
    Math.max(...jobs.map(({ release }) => release)) + jobs.reduce((sum, { size }) => sum + size, 0);
  const times = Array.from({ length: horizon }, (_, time) => time);
  const starts = jobs.map(({ release, size, weight }, job) =>
    times
      .slice(release)
      .map((start) => ({ name: `x${job}_${start}`, start, end: start + size, weight })),
  );
  const all = starts.flat();
  const sum = (terms: readonly { name: string }[]): string =>
    terms.map(({ name }) => name).join(" + ");
  const busy = times
    .map((time) => all.filter(({ start, end }) => start <= time && time < end))
    .filter((terms) => terms.length > 0);
  return [
    `Minimize\n cost: ${all.map(({ name, end, weight }) => `${weight * end} ${name}`).join(" + ")}`,
    "Subject To",
    ...starts.map((own) => ` ${sum(own)} = 1`),
    ...busy.map((terms) => ` ${sum(terms)} <= ${machines}`),
    `Binary\n ${all.map(({ name }) => name).join(" ")}\nEnd`,
  ].join("\n");
}

/** The offline optimum beside an integer program in HiGHS, on five job lists in whole numbers. */
export async function integerProgram(): Promise<object[]> {
  const highs = await Effect.runPromise(loadHighs);
  return [
    [20, 1],
    [12, 3],
  ].map(([size, count]) => {
    const machines = { count, speeds: Array<number>(count).fill(1), preemptive: false };
    let [own, theirs] = [0, 0];
    for (let seed = 0; seed < 5; seed++) {
      const random = seedrandom(`${seed}`);
      const upTo = (most: number): number => Math.ceil(random() * most);
      const jobs = Array.from({ length: size }, (_, id) => ({
        id: `${id}`,
        release: upTo((4 * size) / count),
        size: upTo(15),
        weight: upTo(10),
      }));
      const values: unknown[] = [];
      own += secondsOf(() =>
        values.push(
          Effect.runSync(
            offlineOptimum(
              jobs.map((job) => track(job, machines)),
              machines,
            ),
          ),
        ),
      );
      theirs += secondsOf(() =>
        values.push(
          Math.round(
            highs.solve(programOf(jobs, count), { mip_rel_gap: 0, output_flag: false })
              .ObjectiveValue,
          ),
        ),
      );
      if (values[0] !== values[1]) {
        throw new Error(`The two optima differ: ${values.join(" and ")}`);
      }
    }
    return { jobs: size, machines: count, "times as long in HiGHS": (theirs / own).toPrecision(2) };
  });
}
