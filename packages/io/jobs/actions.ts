import { isBlank } from "./cells.ts";
import { type Dialect, finderOf, type TableHead } from "./dialect.ts";
import { cellOf } from "./reading.ts";
import { timestampOf } from "./timestamps.ts";

/** The jobs of GitHub Actions, from its API or from `gh run view`, if these are their keys. */
export function actions({ headers, hasSize }: TableHead): Dialect | undefined {
  const find = finderOf(headers);
  const [created, start, end] = [find("createdat"), find("startedat"), find("completedat")];
  const [status, conclusion] = [find("status"), find("conclusion")];
  const [runner, steps] = [find("runnername", "runnerid"), find("steps")];
  if (hasSize || !start || !end || !(conclusion ?? find("runid"))) return undefined;
  return {
    names: { id: find("id", "databaseid") },
    listsRuns: true,
    skips(job) {
      // A job has a start from the moment that it is queued, even if no runner ever takes it.
      const hadNoRunner = runner ? /^0?$/.test(cellOf(job, runner)) : cellOf(job, steps) === "[]";
      const outcome = cellOf(job, conclusion).toLowerCase();
      if (outcome === "skipped" || (outcome === "cancelled" && hadNoRunner)) {
        return "of jobs that never started";
      }
      if (
        isBlank(cellOf(job, end)) ||
        /^(queued|in_progress|waiting|requested|pending)/i.test(cellOf(job, status))
      ) {
        return "of jobs that have not ended";
      }
      const [made, ended] = [created, end].map((header) => timestampOf(cellOf(job, header)));
      return made && ended && ended.seconds < made.seconds
        ? "of jobs that a re-run took over from an earlier attempt"
        : undefined;
    },
  };
}

/** `gh api --paginate` prints one page after another. This makes a JSON list of them. */
export function withPagesListed(text: string): string {
  if (!/^\s*\{\s*"total_count"/.test(text)) return text;
  return `[${text.replace(/\}(?=\s*\{\s*"total_count")/g, "},")}]`;
}
