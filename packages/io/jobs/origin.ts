import { quote } from "@rhostar/core";
import { amountOf } from "./cells.ts";
import { durationOf } from "./durations.ts";
import { UnreadableJobs } from "./refusal.ts";
import { type Timestamp, timestampOf } from "./timestamps.ts";

/** A release as its cell gives it. A number has no fraction apart, and says nothing of zones. */
export type Moment = Pick<Timestamp, "seconds" | "fraction"> & Partial<Timestamp>;

/** Unix time in 1980, in seconds. */
const UNIX_TIME = 315_532_800;
/** Unix time that is larger than this is in a smaller unit than the second. */
export const UNIX_MILLISECONDS = 1e11;

export function since(a: Moment, b: Moment): number {
  return a.seconds - b.seconds + (a.fraction - b.fraction);
}

function momentOf(origin: string, first: Moment, inSeconds: boolean): Moment {
  const stamp = timestampOf(origin);
  const seconds = amountOf(origin) ?? (inSeconds ? durationOf(origin) : undefined);
  const refuse = (reason: string): never => {
    throw new UnreadableJobs(`the origin ${quote(origin)} ${reason}`);
  };
  if (stamp && first.zoned === undefined && first.seconds > UNIX_MILLISECONDS) {
    refuse("is a timestamp, but the releases are no Unix seconds. Name their unit in the header.");
  }
  if (stamp?.zoned && first.zoned === false) refuse("has a zone, but the releases have none.");
  if (stamp) return stamp;
  return seconds === undefined
    ? refuse("is no time. Give first, a number, or a time such as 2026-01-31T09:30:00.")
    : { seconds, fraction: 0 };
}

/**
 * Counts releases from time 0. Unless `origin` says otherwise, that is the first of timestamps, and
 * numbers stay as they are.
 */
export function releasesFrom(
  moments: readonly Moment[],
  origin: string | undefined,
  inSeconds: boolean,
): { releases: number[]; notes: string[] } {
  if (moments.length === 0) return { releases: [], notes: [] };
  const first = moments.reduce((least, moment) => (since(moment, least) < 0 ? moment : least));
  const stamped = first.zoned !== undefined;
  if (origin === undefined && !stamped) {
    const note =
      "releases look like Unix time, so a cost of completion times counts from 1970, and makes every policy look optimal. --origin first moves time 0 to the first release.";
    return {
      releases: moments.map(({ seconds }) => seconds),
      notes: first.seconds >= UNIX_TIME ? [note] : [],
    };
  }
  const zero =
    origin === undefined || origin === "first" ? first : momentOf(origin, first, inSeconds);
  if (since(first, zero) < 0) {
    throw new UnreadableJobs(
      `the origin ${quote(origin)} is ${since(zero, first)}${inSeconds ? " s" : ""} after the first release. Give an earlier one, or first.`,
    );
  }
  return {
    releases: moments.map((moment) => since(moment, zero)),
    notes:
      origin === undefined
        ? ["releases are timestamps, so time is in seconds from the first."]
        : [],
  };
}
