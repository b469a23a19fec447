import { writeFileSync } from "node:fs";
import { join } from "node:path";
import seedrandom from "seedrandom";
import { inScratchFolder, rhostar } from "./command.ts";

const JOBS = 1_000_000;
const MACHINES = 80_640;

const CASES = [
  { policy: "easy", widest: 32_768, load: 0.9, format: "swf", writes: false },
  { policy: "easy", widest: 32_768, load: 1.2, format: "csv", writes: false },
  { policy: "easy", widest: 2, load: 1.2, format: "swf", writes: false },
  { policy: "fcfs", widest: 32_768, load: 1.2, format: "swf", writes: false },
  { policy: "fcfs", widest: 2, load: 0.5, format: "csv", writes: false },
  { policy: "easy", widest: 32_768, load: 0.9, format: "swf", writes: true },
];

/** Poisson arrivals. Widths are powers of two, and sizes lie between half a minute and a day. */
function traceOf({ widest, load, format }: (typeof CASES)[number]): string {
  const random = seedrandom("cluster");
  const jobs = Array.from({ length: JOBS }, () => ({
    width: 2 ** Math.floor(Math.log2(2 * widest) * random()),
    size: Math.round(30 * 2880 ** random()),
  }));
  const work = jobs.reduce((sum, { width, size }) => sum + width * size, 0);
  let time = 0;
  const rows = jobs.map(({ width, size }, index) => {
    const release = Math.floor((time -= (Math.log(1 - random()) * work) / JOBS / MACHINES / load));
    return format === "csv"
      ? `${index + 1},${release},${size},${width}\n`
      : `${index + 1} ${release} 0 ${size} ${width} -1 -1 ${width} ${size} -1 1 1 1 -1 1 -1 -1 -1\n`;
  });
  return (format === "csv" ? "id,release,size,width\n" : "") + rows.join("");
}

/** A million jobs on a large cluster, as a whole process. One case writes the JSON, the CSV and a report. */
export function clusterSpeed(): Promise<object[]> {
  return inScratchFolder((folder) =>
    CASES.map((own) => {
      const file = join(folder, `trace.${own.format}`);
      writeFileSync(file, traceOf(own));
      const outputs = ` --json --csv ${join(folder, "rows.csv")} --report ${join(folder, "report.html")}`;
      const { seconds, cpuSeconds, megabytes } = rhostar(
        `simulate ${file} --environment rigid --machines ${MACHINES} --policy ${own.policy}${own.writes ? outputs : ""}`,
      );
      return {
        ...own,
        seconds: seconds.toFixed(1),
        "processor (s)": cpuSeconds.toFixed(1),
        "memory (MB)": megabytes,
      };
    }),
  );
}
