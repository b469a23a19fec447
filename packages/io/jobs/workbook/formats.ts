import { unitOf } from "../units.ts";
import type { XmlArchive } from "./archive.ts";

/** What a cell's format says of its number. All but a plain number count days. */
export type NumberFormat =
  | { readonly shows: "date" | "clock" | "elapsed" }
  | { readonly shows: "number"; readonly unit?: string };

export const PLAIN: NumberFormat = { shows: "number" };

/** The formats that have a number and no code. Those from 27 to 36 and from 50 up are Asian. */
function builtIn(id: number): NumberFormat {
  const within = (...ranges: [number, number][]): boolean =>
    ranges.some(([first, last]) => first <= id && id <= last);
  if (id === 46 || id === 79) return { shows: "elapsed" };
  if (within([18, 21], [32, 35], [45, 47], [55, 56], [75, 76], [78, 80])) return { shows: "clock" };
  return within([14, 22], [27, 36], [50, 58], [71, 81]) ? { shows: "date" } : PLAIN;
}

/** Text in quotes, an escaped character, padding, and a colour, condition or locale in brackets. */
const LITERAL = /"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]/gi;

const PARTS_OF_SECONDS = /(?<=s\]?)[.,]0+/gi;

/** Reads a code such as `dd.mm.yyyy hh:mm`, `[h]:mm:ss` or `0.0 "min"`. */
export function formatOf(code: string): NumberFormat {
  const [symbols] = code.replace(LITERAL, "").replace(PARTS_OF_SECONDS, "").split(";");
  if (/[0#?@]|general|standard/i.test(symbols)) {
    const shown = code.split(";")[0].replace(/\[[^\]]*\]|[_*].|general|standard|["\\]/gi, "");
    const [, word = ""] = /^[0#?,.\s]*(\p{L}+)\.?\s*$/u.exec(shown) ?? [];
    return unitOf(word) ? { shows: "number", unit: word } : PLAIN;
  }
  if (/\[[hms]+\]/i.test(symbols)) return { shows: "elapsed" };
  // Some programs store the year's letter as their language has it: Jahr, année, год.
  if (/yy|jj|aaaa|гг/i.test(symbols)) return { shows: "date" };
  return /[dmyhs]/i.test(symbols) ? { shows: "clock" } : PLAIN;
}

/** The format of each style that a cell may name. */
export function readFormats(archive: XmlArchive, path: string): NumberFormat[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let list = "";
  archive.visit(path, {
    open(name, { numFmtId = 0, formatCode = "" }) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      if (name === "numFmt" && list === "numFmts") codes.set(Number(numFmtId), formatCode);
      if (name === "xf" && list === "cellXfs") ids.push(Number(numFmtId));
    },
  });
  return ids.map((id) => {
    const code = codes.get(id);
    return code ? formatOf(code) : builtIn(id);
  });
}
