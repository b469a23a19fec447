import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseJobs } from "@rhostar/io";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { rhostar, secondsOf } from "./command.ts";

const MACHINES = 16;
const LOAD = 0.95;
const LONGEST = 7200;

/** The output of `sacct --parsable2 --allocations`, in which every row is a job. */
function sacctOutput(rows: number): string {
  const random = seedrandom("sacct");
  const stamp = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(0, 19);
  let time = Date.UTC(2025, 0, 1) / 1000;
  const lines = Array.from({ length: rows }, (_, row) => {
    time -= (Math.log(1 - random()) * LONGEST) / 4 / MACHINES / LOAD;
    const elapsed = stamp(1 + LONGEST * random() ** 3).slice(11);
    return `${row + 1}|job${row % 97}|cpu|${stamp(time)}|${stamp(time + 5)}|${elapsed}|1|COMPLETED\n`;
  });
  return `JobID|JobName|Partition|Submit|Start|Elapsed|NCPUS|State\n${lines.join("")}`;
}

/** The time to load an export from Slurm, and the size of a report on it. */
export function sacctSpeed(): object[] {
  const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
  const [file, report] = [join(folder, "sacct.txt"), join(folder, "report.html")];
  try {
    return [100_000, 1_000_000].map((rows) => {
      writeFileSync(file, sacctOutput(rows));
      const load = secondsOf(() => Effect.runSync(parseJobs(readFileSync(file, "utf8"), file)));
      const { seconds, megabytes } = rhostar(
        `simulate ${file} --machines ${MACHINES} --policy fifo --policy wspt --report ${report}`,
      );
      return {
        rows,
        "load (s)": load.toFixed(2),
        "two policies and a report (s)": seconds.toFixed(1),
        "memory (MB)": megabytes,
        "report (kB)": Math.round(statSync(report).size / 1000),
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
