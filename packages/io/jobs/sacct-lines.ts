import { plural } from "@rhostar/core";
import { plainHeader } from "./columns.ts";
import type { RowMender } from "./dialect.ts";
import type { TextRow } from "./rows.ts";

/** The columns that hold what a user typed, bars and line breaks included. */
const FREE_TEXT = /^(jobname|submitline|\w*comment|constraints|workdir|extra|std(in|out|err))$/;
const JOB_ID = /^\d+([_+][\d[][^.]*)?(\.\S+)?$/;

/** What the cells of some columns look like, which shows whether a row is lined up. */
const SHAPES: readonly (readonly [header: RegExp, cell: RegExp])[] = [
  [/^jobid(raw)?$/, JOB_ID],
  [/^(submit|eligible|start|end)$/, /^(\d{4}.*|Unknown|None)$/],
  [/^elapsed$/, /^[\d-]+(:\d\d)+$/],
  [/^(elapsedraw|(n|alloc|req)cpus|priority)$/, /^\d*$/],
  [/^state$/, /^[A-Z_]{2,}\b/],
];

/**
 * `sacct --parsable2` quotes nothing. A bar in a job's name makes a cell too many, and a command of
 * two lines makes a row that is no job.
 *
 * @param id The position of the job's id.
 */
export function sacctMender(
  headers: readonly string[],
  id: number,
  visit: (row: TextRow) => void,
): RowMender {
  const plain = headers.map(plainHeader);
  const free = plain.flatMap((header, at) => (FREE_TEXT.test(header) ? at : []));
  if (free.length === 0) return { add: visit, end: () => [] };
  const shapes = plain.map((header) => SHAPES.find(([name]) => name.test(header))?.[1]);

  const fits = (cells: readonly string[]): boolean =>
    cells.length === headers.length && shapes.every((shape, at) => shape?.test(cells[at]) ?? true);

  /** The cells, with all that are too many put back into one of free text, if it is clear which. */
  function lineUp(cells: string[]): string[] {
    const count = cells.length - headers.length + 1;
    if (count <= 1) return cells;
    const fitting = free
      .map((at) => cells.toSpliced(at, count, cells.slice(at, at + count).join("|")))
      .filter(fits);
    const agree = fitting.every((own) =>
      shapes.every((shape, at) => !shape || own[at] === fitting[0][at]),
    );
    return agree ? (fitting.at(0) ?? cells) : cells;
  }

  let open: TextRow | undefined;
  let joined = 0;
  const close = (): void => open && visit({ ...open, cells: lineUp(open.cells) });

  /** Whether a line goes on with the last cell of the row above, which only free text can need. */
  function goesOn(above: string[], { cells }: TextRow): boolean {
    if (id < free[0] && cells.length > 1 && JOB_ID.test(cells[id] ?? "")) return false;
    if (above.length < headers.length) return above.length > free[0];
    const endsFreely = free.includes(headers.length - 1);
    return cells.length < headers.length && (endsFreely || !fits(lineUp(above)));
  }

  return {
    add(row) {
      if (open && goesOn(open.cells, row)) {
        const [first, ...rest] = row.cells;
        open.cells.push(`${open.cells.pop()} ${first}`, ...rest);
        joined++;
        return;
      }
      close();
      open = row;
    },
    end() {
      close();
      return joined > 0 ? [`took ${plural(joined, "line")} to go on with the text above.`] : [];
    },
  };
}
