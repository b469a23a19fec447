import { quote } from "@rhostar/core";
import { isZero } from "./cells.ts";
import { unitIn } from "./columns.ts";
import { always, type Dialect, finderOf, type TableHead } from "./dialect.ts";
import { isDayNumber } from "./disguises.ts";
import { describeCell } from "./layout.ts";
import { cellOf, type JobRecord } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";
import { sacctMender } from "./sacct-lines.ts";

/** A job, an array task or a part of a heterogeneous job, and then the step's name. */
const STEP = /^\d+(?:[_+]\d+)?\./;
const NO_TIME = /^(Unknown|None)$/i;
/** The states in which a job may leave the queue without having run. */
const WITHDRAWN = /^(CA|DEADLINE|DL$|REVOKED|RV$)/i;
/** The states after which a job runs again. */
const INTERRUPTED = /^(REQUEUE|RQ|RESIZ|RS|PREEMPT|PR|NODE_FAIL|NF|BOOT_FAIL|BF)/i;

const ADVICE = "Run sacct with --parsable2 --format JobID,Submit,Start,Elapsed,NCPUS,State.";

function doubt(row: JobRecord, header = "", reason: string): UnreadableJobs {
  const place = { header, position: row.headers.indexOf(header) };
  return new UnreadableJobs(
    `${describeCell(row, place, cellOf(row, header))}, ${reason}. Run sacct with --parsable2, and give its output as it is.`,
  );
}

/** The output of Slurm's `sacct`, if these are its headers. Others may have been added to them. */
export function sacct({ headers, hasSize, delimiter }: TableHead): Dialect | undefined {
  const find = finderOf(headers);
  const [id, elapsed] = [find("jobid", "jobidraw"), find("elapsedraw", "elapsed")];
  const [submit, start, end, state] = [find("submit"), find("start"), find("end"), find("state")];
  const [processors, priority] = [find("alloccpus", "ncpus"), find("priority")];
  const [cluster, suspended] = [find("cluster"), find("suspended")];
  // Anybody may call a column job_id, so that takes more evidence than Slurm's own spelling.
  const isSpeltSo = /^(JobID|JOBID|jobid)/.test(id ?? "");
  const isMarked = elapsed ?? processors ?? find("exitcode");
  const isSacct = hasSize
    ? submit &&
      (isSpeltSo ? (isMarked ?? (delimiter === "|" || (start && state))) : elapsed && state)
    : (isMarked ?? (start && end && (isSpeltSo || (submit && state))));
  if (!id || !isSacct) return undefined;

  const takesElapsed = elapsed !== undefined && (isSpeltSo || !hasSize);

  const unit = elapsed === find("elapsedraw") ? "s" : "mm:ss";
  const mayBeFromSpreadsheet = delimiter !== undefined && delimiter !== "|";
  let hasJobs = false;
  let step: JobRecord | undefined;
  let last: { name: string; status: string; site: string } | undefined;
  return {
    names: {
      id,
      size: takesElapsed ? (unitIn(elapsed) ? elapsed : `${elapsed} (${unit})`) : undefined,
      width: processors ?? find("reqcpus"),
    },
    inSeconds: takesElapsed,
    listsRuns: true,
    advice: ADVICE,
    mender:
      delimiter === "|" ? (visit) => sacctMender(headers, headers.indexOf(id), visit) : undefined,
    skips(row) {
      const [name, status] = [cellOf(row, id), cellOf(row, state)];
      if (STEP.test(name)) {
        step ??= row;
        return "of job steps, whose time is part of their job's";
      }
      hasJobs = true;
      if (/^(PENDING|PD$)/i.test(status) || name.includes("_[")) return "of pending jobs";
      if (name.endsWith("+")) {
        throw doubt(row, id, "which is cut short, and may be a job or a step");
      }
      if (takesElapsed && isDayNumber(Number(cellOf(row, submit).replace(",", ".")))) {
        throw doubt(row, submit, "which may be days or seconds");
      }
      if (takesElapsed && /\.(?!0$)/.test(cellOf(row, priority))) {
        throw doubt(row, priority, "but Slurm's are whole numbers");
      }
      if (mayBeFromSpreadsheet) {
        const site = cellOf(row, cluster);
        if (name === last?.name && site === last.site && state && !INTERRUPTED.test(last.status)) {
          const stepId = quote(`${name}.0`);
          throw doubt(
            row,
            id,
            `as in the job above, and may be what a spreadsheet made of ${stepId}`,
          );
        }
        last = { name, status, site };
      }
      const [began, ended] = [cellOf(row, start), cellOf(row, end)];
      const tookNoTime = elapsed ? isZero(cellOf(row, elapsed)) : began !== "" && began === ended;
      if (NO_TIME.test(began) || (tookNoTime && WITHDRAWN.test(status))) {
        return "of jobs that never started";
      }
      if (/^(RUNNING|SUSPENDED|R$|S$)/i.test(status) || NO_TIME.test(ended)) {
        return "of jobs that have not ended";
      }
      return tookNoTime && cellOf(row, processors) === "0"
        ? "of jobs that got no processors"
        : undefined;
    },
    finish() {
      if (step && !hasJobs) throw doubt(step, id, "a job step's id, as is every other");
    },
    respell(row) {
      // A job that ran had processors, so their number is unknown.
      if (processors && cellOf(row, processors) === "0") {
        row.values[row.headers.indexOf(processors)] = "";
      }
    },
    remarks:
      suspended && !elapsed && !hasSize
        ? [
            {
              applies: (row) => !isZero(cellOf(row, suspended)),
              note: (jobs) =>
                `ignored ${suspended}, so the sizes of ${jobs} include that time. Export Elapsed.`,
            },
          ]
        : [],
  };
}

/** Output of `sacct` that lacks the column by which steps are known. */
export function sacctWithoutIds({ headers, hasSize, delimiter }: TableHead): Dialect | undefined {
  const isSacct = delimiter === "|" && !hasSize && headers.includes("Submit");
  if (!isSacct || finderOf(headers)("id", "jobid", "jobidraw")) return undefined;
  const note = `with no JobID, any job steps in output of sacct count as jobs. ${ADVICE}`;
  return { names: {}, remarks: [always(note)] };
}
