import { plural } from "@rhostar/core";
import { actions } from "./actions.ts";
import { batsimTable } from "./batsim.ts";
import { isBlank } from "./cells.ts";
import {
  type ColumnNames,
  columnsOf,
  headerOf,
  isSize,
  plainHeader,
  positionsOf,
} from "./columns.ts";
import type { Dialect, TableHead, Remark } from "./dialect.ts";
import { remarksOn, STATUS, UNFINISHED } from "./ignored.ts";
import { nextflow } from "./nextflow.ts";
import { cellOf, type JobRecord, type Reading, Skipped } from "./reading.ts";
import { sacct, sacctWithoutIds } from "./sacct.ts";
import { releaseStandIn, sizeStandIn } from "./stand-ins.ts";

const DIALECTS = [sacct, batsimTable, nextflow, actions, sacctWithoutIds];

/** What a job list is to be read for. */
export interface Wanted {
  /** The columns that the user chose. */
  readonly given: ColumnNames;
  /** All that a job may have. */
  readonly fields: readonly string[];
}

function dialectOf(head: TableHead): Dialect | undefined {
  for (const recognize of DIALECTS) {
    const dialect = recognize(head);
    if (dialect) return dialect;
  }
  return undefined;
}

/** Settles what some headers mean, and then tells the records under them that are jobs from the rest. */
export class Screen {
  readonly dialect?: Dialect;
  readonly names: ColumnNames;
  /** The headers that give no field. */
  readonly unread: readonly string[];
  /** Whether anything stands in for the release or the size. */
  readonly hasStandIns: boolean;
  readonly #remarks: readonly Remark[];
  readonly #counts: number[];
  readonly #skipped = new Skipped();
  readonly #statuses: readonly string[];
  /** The size, or else the start and the end. */
  readonly #times: readonly string[];

  constructor(headers: readonly string[], { given, fields }: Wanted, delimiter?: string) {
    const hasSize = columnsOf(headers, {}).some(isSize);
    const dialect = dialectOf({ headers, given, hasSize, delimiter });
    const own = Object.entries(dialect?.names ?? {}).filter(([, name]) => name !== undefined);
    const named = { ...Object.fromEntries(own), ...given };
    const unreadUnder = (names: ColumnNames): string[] => {
      const columns = columnsOf(headers, names);
      const read = new Set(
        [...fields.filter((field) => !names[field]), ...Object.values(names)].flatMap((name = "") =>
          positionsOf(name, headers),
        ),
      );
      return headers.filter((header, at) => header && columns[at] === undefined && !read.has(at));
    };

    const sized = sizeStandIn(headers, named);
    const { names, remarks } =
      named.release !== undefined || headerOf("release", headers, named)
        ? { names: sized.names, remarks: [] }
        : releaseStandIn(unreadUnder(sized.names), sized.names);
    this.dialect = dialect;
    this.names = names;
    this.unread = unreadUnder(names);
    this.hasStandIns = names !== named;
    const isExport = dialect?.skips !== undefined;
    this.#remarks = [
      ...remarks,
      ...sized.remarks,
      ...remarksOn(headers, this.unread, { names, given, isExport }),
      ...(dialect?.remarks ?? []),
    ];
    this.#counts = this.#remarks.map(() => 0);
    this.#statuses = headers.filter((header) => STATUS.test(plainHeader(header)));
    const size = headerOf("size", headers, names);
    this.#times = columnsOf(headers, names).some(isSize)
      ? size
        ? [size]
        : []
      : [names.start, names.end].flatMap(
          (name = "") => headers[positionsOf(name, headers)[0]] ?? [],
        );
  }

  /** Whether a record is a job. If so, its cells are respelt as its dialect needs. */
  admits(record: JobRecord): boolean {
    const reason = this.dialect?.skips?.(record) ?? this.#lacksTime(record);
    if (reason) {
      this.#skipped.add(reason);
      return false;
    }
    for (let at = 0; at < this.#remarks.length; at++) {
      if (this.#remarks[at].applies(record)) this.#counts[at]++;
    }
    this.dialect?.respell?.(record);
    return true;
  }

  /** A size may be missing if a status says why. A missing start or end speaks for itself. */
  #lacksTime(record: JobRecord): string | undefined {
    const isExplained =
      this.#times.length === 2 ||
      this.#statuses.some((header) => UNFINISHED.test(cellOf(record, header)));
    const lacking = isExplained && this.#times.find((header) => isBlank(cellOf(record, header)));
    return lacking ? `of unfinished jobs, with no ${lacking}` : undefined;
  }

  /** The reading of the records that were admitted. */
  readingOf(records: readonly JobRecord[], notes: readonly string[] = []): Reading {
    this.dialect?.finish?.();
    const remarks = this.#remarks.flatMap(({ note }, at) =>
      this.#counts[at] > 0 ? note(plural(this.#counts[at], "job")) : [],
    );
    return {
      records,
      names: this.names,
      notes: [...notes, ...this.#skipped.notes("row"), ...remarks],
      inSeconds: this.dialect?.inSeconds,
      listsRuns: this.dialect?.listsRuns,
    };
  }
}
