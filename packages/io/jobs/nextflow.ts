import { isBlank } from "./cells.ts";
import { columnsOf, isSize, unitIn } from "./columns.ts";
import { always, type Dialect, finderOf, type TableHead } from "./dialect.ts";
import { cellOf, type JobRecord } from "./reading.ts";

/** Nextflow's trace file, if these are its headers. Its `duration` counts from the submission. */
export function nextflow({ headers, given }: TableHead): Dialect | undefined {
  const find = finderOf(headers);
  const [submit, duration, realtime] = [find("submit"), find("duration"), find("realtime")];
  const [start, complete, status] = [find("start"), find("complete"), find("status")];
  const marks = ["taskid", "hash", "nativeid", "realtime", "%cpu"].filter((mark) => find(mark));
  const isTrace = marks.length >= 2 || (realtime && submit && !find("id", "jobid"));
  const others = headers.filter((header) => header !== duration);
  const hasOwnSize = columnsOf(others, {}).some(isSize) && marks.length < 3;
  if (!isTrace || hasOwnSize || !(submit ?? realtime) || find("release")) return undefined;

  const times = [submit, ...(realtime ? [realtime] : [start, complete])].filter(Boolean);
  // With trace.raw, times are Unix milliseconds and durations are milliseconds.
  const unitless = (header: string | undefined, name = ""): string[] =>
    header && !unitIn(header) && !unitIn(name) ? [header] : [];
  const moments = [
    ...unitless(submit, given.release),
    ...unitless(start, given.start),
    ...unitless(complete, given.end),
  ];
  const lengths = [...unitless(realtime, given.size), ...unitless(duration, given.size)];
  const isRaw = (row: JobRecord, header: string): boolean => /^[1-9]\d*$/.test(cellOf(row, header));
  return {
    names: { size: realtime ?? "", width: find("cpus") },
    inSeconds: true,
    listsRuns: true,
    advice:
      "Nextflow's duration includes the wait, so put submit and realtime into trace.fields, or choose with --columns.",
    skips(row) {
      const state = cellOf(row, status).toUpperCase();
      if (/^(NEW|SUBMITTED|RUNNING)$/.test(state)) return "of tasks that have not ended";
      if (!times.some((header) => isBlank(cellOf(row, header)))) return undefined;
      return state === "ABORTED" ? "of aborted tasks" : "of tasks with no run time";
    },
    respell(row) {
      for (const header of moments) {
        const cell = cellOf(row, header);
        if (!/^\d{13}$/.test(cell)) continue;
        row.values[row.headers.indexOf(header)] = new Date(Number(cell)).toISOString();
      }
      for (const header of lengths) {
        if (isRaw(row, header)) row.values[row.headers.indexOf(header)] += "ms";
      }
    },
    remarks: [
      ...(duration ? [always(`Nextflow's ${duration} includes the wait in the queue.`)] : []),
      {
        applies: (row) => lengths.some((header) => isRaw(row, header)),
        note: () => "took plain numbers to be milliseconds, as trace.raw writes them.",
      },
      {
        applies: (row) => cellOf(row, status).toUpperCase() === "CACHED",
        note: (jobs) => `kept ${jobs} that Nextflow had cached, with the times of an earlier run.`,
      },
    ],
  };
}
