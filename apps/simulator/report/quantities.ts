/** Units of time in seconds, from the longest. */
const UNITS = [
  { seconds: 86400, short: "d", name: "days" },
  { seconds: 3600, short: "h", name: "hours" },
  { seconds: 60, short: "min", name: "minutes" },
  { seconds: 1, short: "s", name: "seconds" },
];

const GROUPED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 15 });
const ROUNDED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const COMPACT = { notation: "compact", maximumSignificantDigits: 3 } as const;
const IN_WORDS = new Intl.NumberFormat("en-US", { ...COMPACT, compactDisplay: "long" });
const FIVE_IN_WORDS = new Intl.NumberFormat("en-US", {
  ...COMPACT,
  compactDisplay: "long",
  maximumSignificantDigits: 5,
});
const IN_LETTERS = new Intl.NumberFormat("en-US", COMPACT);

/** Such as 0.25 or 1,234,567. Whole digits are never lost. */
export function grouped(value: number): string {
  return GROUPED.format(value < 1e7 ? Number(value.toPrecision(8)) : Math.round(value));
}

/** Five digits or so, at any magnitude: 0.45774, 12,000, 1.2236 billion or 1.2236 × 10¹⁸. */
export function readable(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || !Number.isFinite(size)) return String(value);
  if (size >= 1e-6 && size < 1e6) return grouped(Number(value.toPrecision(size < 1e5 ? 5 : 6)));
  if (size >= 1e6 && size < 1e15) return FIVE_IN_WORDS.format(value);
  const [digits, exponent] = value.toExponential(4).split("e");
  const raised = String(Number(exponent)).replace(
    /./g,
    (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻",
  );
  return `${Number(digits) === 1 ? "" : `${Number(digits)} × `}10${raised}`;
}

/** A sentence of ours, with numbers such as 5.00e+13 spelt out. */
export function withReadableNumbers(text: string): string {
  return text.replace(/(?<![\w.])\d(\.\d+)?e[+-]\d+\b/g, (number) => readable(Number(number)));
}

/** Three digits, such as 12.3, 4,560 or 7.89 million. */
export function rounded(value: number): string {
  return (value < 1e6 ? ROUNDED : IN_WORDS).format(value);
}

/** A number that is short enough for an axis. */
export function tick(value: number): string {
  if (value < 1e-6 || value >= 1e15) return readable(value);
  return value < 1e5 ? grouped(value) : IN_LETTERS.format(value);
}

/** A length of time: 3 h 20 min if it is in seconds, and else a plain number. */
export function lengthOfTime(time: number, inSeconds: boolean): string {
  if (!inSeconds) return rounded(time);
  const at = UNITS.findIndex(({ seconds }) => seconds > 1 && Math.round(time) >= seconds);
  if (at < 0) return `${rounded(time)} s`;
  const [large, small] = UNITS.slice(at);
  const total = Math.round(time / small.seconds) * small.seconds;
  const rest = (total % large.seconds) / small.seconds;
  const whole = `${grouped(Math.floor(total / large.seconds))} ${large.short}`;
  return rest > 0 ? `${whole} ${rest} ${small.short}` : whole;
}

/** A point in time. Seconds that reach past 1980 are taken for Unix time. */
export function pointInTime(time: number, inSeconds: boolean): string {
  if (!inSeconds) return grouped(time);
  return time > 315_532_800 && time < 1e11
    ? `${new Date(time * 1000).toISOString().slice(0, 19).replace("T", " ")} UTC`
    : lengthOfTime(time, true);
}

export interface TimeAxis {
  readonly label: string;
  /** Where a time is on the axis. */
  at(time: number): number;
}

/** An axis with short labels: in a unit that fits, and counted from `from` if that is far from 0. */
export function timeAxis(from: number, to: number, inSeconds: boolean): TimeAxis {
  const zero = from > 1000 && from > to - from ? from : 0;
  const { seconds, name } = inSeconds
    ? (UNITS.find((unit) => to - from >= 3 * unit.seconds) ?? UNITS[3])
    : { seconds: 1, name: "time" };
  return {
    label: zero > 0 ? `${name} after ${pointInTime(zero, inSeconds)}` : name,
    at: (time) => (time - zero) / seconds,
  };
}
