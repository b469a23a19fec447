import { approximate, Exact } from "@rhostar/core";
import { Option, Schema } from "effect";

const decodeExact = Schema.decodeUnknownOption(Exact);

/** Digits in groups of three, and then perhaps decimals after another mark. */
const GROUPED = /^([1-9]\d{0,2}([,.'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** The number in `1,234.5`, `1.234.567` or `1 234`. A lone point or comma may be a decimal one. */
function ungrouped(text: string): number | undefined {
  const [, whole, , decimals = ""] = GROUPED.exec(text) ?? [];
  if (!whole || /^\d+[.,]\d+$/.test(text)) return undefined;
  return Number(`${whole.replace(/\D/g, "")}.${decimals}`);
}

/** A number from 0 up, written as a decimal or a fraction. */
export function amountOf(value: unknown): number | undefined {
  const plain =
    typeof value !== "string"
      ? value
      : /^\d+(\.\d+)?$/.test(value)
        ? Number(value)
        : (ungrouped(value) ?? value);
  const amount =
    typeof plain === "number"
      ? plain
      : Option.getOrUndefined(Option.map(decodeExact(plain), approximate));
  return amount !== undefined && amount >= 0 && amount < Infinity ? amount : undefined;
}

/** Whether a size on one of several machines says that the job cannot run there. */
export function isNever(value: unknown): boolean {
  return value === null || (typeof value === "string" && /^(|-|null|inf|infinity|∞)$/i.test(value));
}

/** Whether a cell says, in the words of one program or another, that it has no value. */
export function isBlank(cell: string): boolean {
  return /^(|-+|null|none|unknown|n\/?a|na[nt]|0001-01-01T00:00:00Z)$/i.test(cell);
}

/** Whether a number or a clock is 0. */
export function isZero(cell: string): boolean {
  return /^0[0:.]*$/.test(cell);
}
