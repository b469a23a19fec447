import { type DateOrder, midnightOf } from "./calendar.ts";

export interface Timestamp {
  /** Since 1970. The fraction stands apart, so that the large part costs it no digits. */
  readonly seconds: number;
  readonly fraction: number;
  readonly zoned: boolean;
}

/** Day, hour, minute, second, fraction and zone. */
type Parts = readonly (string | undefined)[];

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)([.,]\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const COMPACT = /^(\d{8})T(\d\d)(\d\d)(\d\d)?([.,]\d+)?(Z|[+-]\d\d(?:\d\d)?)?$/i;

/** Spares numbers and durations the search for a date in them. */
const MAY_BE_DATE = /\d[-/.年년] ?\d\d?[-/.月월] ?\d|\p{L}{3}/u;
const CLOCK =
  /^(.+?)(?:T|[\s,_:-]+)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)?(?:\s?([ap])\.? ?m\b\.?)?(.*)$/i;
/** The `date` command puts the year last, after the zone. */
const AFTER_CLOCK = /^(.*?)(?:(?:^|\s)(\d{4}))?$/;

/** Hours ahead of UTC. Names that several zones go by, such as CST, IST and BST, are left out. */
const ZONES = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9 },
    ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
  }),
);
/** A name may follow, as in `+0100 CET` or `+01:00[Europe/Berlin]`. */
const OFFSET = /^(?:UTC|GMT)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?(?: [A-Z]+| ?\(.*\)|\[.*\])?$/;

/** In minutes, or NaN if the zone is unknown. */
function offsetOf(zone: string): number {
  const [, sign, hours, minutes = 0] = OFFSET.exec(zone) ?? [];
  if (!sign) return (ZONES.get(zone.toUpperCase()) ?? NaN) * 60;
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

function partsOf(text: string): Parts | undefined {
  const exact = ISO.exec(text) ?? COMPACT.exec(text);
  if (exact) return exact.slice(1);
  if (text.length > 100 || !MAY_BE_DATE.test(text)) return undefined;
  const [, day, hour, minute, second, fraction, half, rest] = CLOCK.exec(text) ?? [];
  if (!day) return text.includes(":") ? undefined : [text];
  if (half && Number(hour) > 12) return undefined;
  const [, zone, year = ""] = AFTER_CLOCK.exec(rest.trim()) ?? [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  return [`${day} ${year}`, `${hours}`, minute, second, fraction, zone || undefined];
}

/** A date, or a date and a time. One without a zone counts as UTC, wherever it is read. */
export function timestampOf(value: unknown, order?: DateOrder): Timestamp | undefined {
  const parts = typeof value === "string" ? partsOf(value) : undefined;
  if (!parts) return undefined;
  const [day = "", hour = 0, minute = 0, second = 0, fraction, zone] = parts;
  const minutes = Number(hour) * 60 + Number(minute);
  if (minutes > 24 * 60 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const offset = zone === undefined ? 0 : offsetOf(zone);
  const seconds = midnightOf(day, order) + (minutes - offset) * 60 + Number(second);
  if (Number.isNaN(seconds)) return undefined;
  return {
    seconds,
    fraction: fraction ? Number(fraction.replace(",", ".")) : 0,
    zoned: zone !== undefined,
  };
}
