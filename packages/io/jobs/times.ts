import { quote } from "@rhostar/core";
import { amountOf } from "./cells.ts";
import { durationOf, isShortClock, namesOtherUnit } from "./durations.ts";
import { type ColumnPlace, describeCell } from "./layout.ts";
import type { JobRecord } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";
import { UNIT_NAMES } from "./units.ts";

/** Reads the releases and sizes of one list, and sees to it that their units fit together. */
export class TimeReader {
  /** The first number with no unit under each header, but for 0, which needs none. */
  readonly #bare = new Map<string, string>();
  /** The first duration under each header. */
  readonly #durations = new Map<string, string>();
  /** The first unit that is not the second. */
  #otherUnit?: string;
  #hasUnits = false;

  /** A number as it stands if it has no unit, and otherwise seconds. */
  read(record: JobRecord, column: ColumnPlace, value: unknown): number | undefined {
    const { header, unit, toSeconds } = column;
    const duration = typeof value === "string" && !/^[\d.]*$/.test(value) ? value : undefined;
    const seconds = duration === undefined ? undefined : durationOf(duration, unit?.toLowerCase());
    if (duration !== undefined && seconds !== undefined) {
      this.#hasUnits = true;
      if (!this.#durations.has(header)) this.#durations.set(header, quote(value));
      if (!this.#otherUnit && namesOtherUnit(duration)) {
        this.#otherUnit = `${quote(value)} on ${record.place}`;
      }
      return seconds < Infinity ? seconds : undefined;
    }
    if (isShortClock(duration)) {
      throw new UnreadableJobs(
        `${describeCell(record, column, value)}, which may be minutes or hours. Write hh:mm:ss, or add (mm:ss) or (hh:mm) to the header.`,
      );
    }
    const amount = amountOf(value);
    if (amount === undefined) return undefined;
    if (toSeconds) {
      this.#hasUnits = true;
      if (!this.#otherUnit && toSeconds(1) !== 1) this.#otherUnit = quote(header);
      return toSeconds(amount);
    }
    if (amount === 0) return 0;
    if (unit?.includes(":")) {
      throw new UnreadableJobs(
        `${describeCell(record, column, value)}, where a time such as 00:05:30 belongs. If it is a number of some unit, name that with --columns.`,
      );
    }
    if (unit !== undefined) {
      throw new UnreadableJobs(
        `${describeCell(record, column, value)}, but ${quote(unit)} is no known unit of time. Use ${UNIT_NAMES}.`,
      );
    }
    if (!this.#bare.has(header)) this.#bare.set(header, describeCell(record, column, value));
    return amount;
  }

  /** Takes note of a size that is the time between two timestamps, and so in seconds. */
  sawSeconds(): void {
    this.#hasUnits = true;
  }

  /**
   * Ends the reading. A number with no unit may pass for seconds only among seconds.
   *
   * @param declared Whether the format says that such numbers are seconds.
   */
  finish(declared: boolean): { inSeconds: boolean; notes: string[] } {
    const notes: string[] = [];
    for (const [header, cell] of this.#bare) {
      const rival = this.#durations.get(header) ?? this.#otherUnit;
      if (rival) {
        throw new UnreadableJobs(
          `${cell}, with no unit, which does not fit ${rival}. Name its unit in the header, as in ${quote(`${header} (s)`)}.`,
        );
      }
      if (this.#hasUnits && !declared) notes.push(`took ${header} to be in seconds too.`);
    }
    if (this.#otherUnit) notes.push("times have units, and were turned into seconds.");
    return { inSeconds: declared || this.#hasUnits, notes };
  }
}
