/**
 * What stands in for a release or a size where no column has a usual name for it.
 *
 * @module
 */
import { quote } from "@rhostar/core";
import { type ColumnNames, columnsOf, isSize, listColumns, stemOf } from "./columns.ts";
import { always, type Remark } from "./dialect.ts";
import type { JobRecord } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";
import { timestampOf } from "./timestamps.ts";

const WHEN = "(at|on|date|time|datetime|timestamp|ts)";
const START = new RegExp(`^(start(ed|ing)?|begin|began)${WHEN}?$`);
const END = new RegExp(`^(end(ed)?|finish(ed)?|complet(ed?|ion)|stop(ped)?)${WHEN}?$`);
/** "Queued" alone may as well be how long a job waited. */
const RELEASE = new RegExp(
  `^((submit(ted)?|submission|arriv(al|ed)|released?|creat(ed|ion)|enqueued)${WHEN}?|queued(at|on))$`,
);
/** Headers that might be a release, which is too little to take them for one or to pass them over. */
const HINT =
  /^(t|at|when|ts|day|offset|r[ij0]|re[la][a-z]{1,3}se?s?|rel)$|releas|arr?iv|subm|queued|creat|start|begin|ready|eligib|receiv|avail|(?<!up|candi|vali)date|time/;
const NO_HINT = /due|deadline|limit|wall|cpu|wait|setup|timeout|estimate|(submitter|creator|by)$/;

/** The headers of when a job started and when it ended, if just one says each. */
export function spanIn(headers: readonly string[]): { start?: string; end?: string } {
  const [start, end] = [START, END].map((pattern) => {
    const found = headers.filter((header) => pattern.test(stemOf(header)));
    return found.length === 1 ? found[0] : undefined;
  });
  return { start, end };
}

export interface StandIns {
  readonly names: ColumnNames;
  readonly remarks: readonly Remark[];
}

/** The end less the start stands in for the size. */
export function sizeStandIn(headers: readonly string[], names: ColumnNames): StandIns {
  const { start, end } = { ...spanIn(headers), ...names };
  if (names.size || !start || !end || columnsOf(headers, names).some(isSize)) {
    return { names, remarks: [] };
  }
  const remarks =
    names.start && names.end ? [] : [always(`took ${end} less ${start} as the size.`)];
  return { names: { ...names, start, end }, remarks };
}

/**
 * A header such as `created_at` stands in for the release, or else 0 if nothing hints at one.
 *
 * @param unread The headers that give no field.
 */
export function releaseStandIn(unread: readonly string[], names: ColumnNames): StandIns {
  const [likely, rival] = unread.filter((header) => RELEASE.test(stemOf(header)));
  if (likely && !rival) {
    const remarks = [always(`took ${likely} as the release.`)];
    return { names: { ...names, release: likely }, remarks };
  }
  const open = unread.filter((header) => !NO_HINT.test(stemOf(header)));
  if (open.some((header) => HINT.test(stemOf(header)))) return { names, remarks: [] };

  let unchecked = 100;
  const applies = (record: JobRecord): boolean => {
    const { place, headers, values } = record;
    const dated = unchecked-- > 0 && open.find((header) => isDate(values[headers.indexOf(header)]));
    if (!dated) return true;
    throw new UnreadableJobs(
      `${place}: no header names a release, but ${quote(dated)} has dates. ${listColumns(headers)} Choose with --columns release=NAME. ${ALL_AT_ZERO}`,
    );
  };
  const others = [...unread, ...(names.start ? [names.start] : [])].slice(0, 10).map(quote);
  const choice =
    others.length > 0 ? ` To take ${others.join(" or ")}, give --columns release=NAME.` : "";
  const note = (): string => `no column names a release, so every release is 0.${choice}`;
  return { names: { ...names, release: "" }, remarks: [{ applies, note }] };
}

export const ALL_AT_ZERO = "With no NAME, every release is 0.";

function isDate(value: unknown): boolean {
  return [timestampOf(value, "dmy"), timestampOf(value, "mdy")].some(Boolean);
}
