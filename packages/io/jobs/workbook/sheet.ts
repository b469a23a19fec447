import { plural } from "@rhostar/core";
import { isTrue, noWorkbook, type XmlAttributes } from "./archive.ts";
import { RichText, type SheetEntry, type Workbook } from "./book.ts";
import { cellText } from "./values.ts";

export interface CellAddress {
  readonly row: number;
  readonly column: number;
}

export interface SheetCells {
  /** By row and column, from 0. Both have holes where nothing stands. */
  readonly rows: (string[] | undefined)[];
  /** The numbers whose format shows a unit after them, as in `10 min`. */
  readonly units: readonly (CellAddress & { readonly unit: string })[];
  readonly notes: readonly string[];
}

interface StoredFormula extends CellAddress {
  readonly formula: string;
  /** Left out if none is stored. */
  readonly result?: string;
}

const MOST_ROWS = 1_048_576;

function addressOf(reference: string): CellAddress {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(reference.toUpperCase()) ?? [];
  if (!letters) throw noWorkbook(`a cell is at ${reference}`);
  let column = 0;
  for (const letter of letters) column = column * 26 + parseInt(letter, 36) - 9;
  return { row: Number(digits) - 1, column: column - 1 };
}

/**
 * A program that writes a workbook cannot calculate. It stores no result for a formula, or it stores
 * 0 for each and asks the spreadsheet to calculate them on opening.
 */
function uncalculated(formulas: readonly StoredFormula[], { isStale }: Workbook): StoredFormula[] {
  const calculated = new Set(
    formulas.flatMap(({ column, result }) => (result && result !== "0" ? column : [])),
  );
  return formulas.filter(
    ({ column, result }) =>
      result === undefined || (isStale && result === "0" && !calculated.has(column)),
  );
}

/** The cells of a sheet as text. A formula that was never calculated comes as `=` and itself. */
export function readSheet(book: Workbook, { path }: SheetEntry): SheetCells {
  const rows: SheetCells["rows"] = [];
  const units: SheetCells["units"][number][] = [];
  const formulas: StoredFormula[] = [];
  const hidden: number[] = [];
  const merged: string[] = [];
  const inline = new RichText();
  let [row, column] = [-1, -1];
  let cell: { attributes: XmlAttributes; value?: string; formula?: string } | undefined;

  function store({
    attributes: { t: type, s = "0" },
    value,
    formula,
  }: NonNullable<typeof cell>): void {
    if (!(row >= 0 && row < MOST_ROWS)) throw noWorkbook(`a cell is in row ${row + 1}`);
    const format = book.formats.at(Number(s));
    const own = inline.take();
    const text = (own || cellText({ type, format, value: value ?? "" }, book))
      .replace(/\s/g, " ")
      .trim();
    if (text !== "") (rows[row] ??= [])[column] = text;
    if (format?.shows === "number" && format.unit && /^[\d.]+$/.test(text)) {
      units.push({ row, column, unit: format.unit });
    }
    // Only a text can be the empty result of a formula.
    const result = own || (value === "" && type !== "str" ? undefined : value);
    if (formula !== undefined) formulas.push({ row, column, formula, result });
  }

  const exists = book.archive.visit(path, {
    open(name, attributes) {
      const { r } = attributes;
      if (name === "row") {
        [row, column] = [r ? Number(r) - 1 : row + 1, -1];
        if (isTrue(attributes.hidden)) hidden.push(row);
      } else if (name === "c") {
        ({ row, column } = r ? addressOf(r) : { row, column: column + 1 });
        cell = { attributes };
      } else if (name === "mergeCell") merged.push(attributes.ref ?? "");
      else if (cell) inline.open(name);
    },
    close(name, text) {
      if (!cell) return;
      if (name === "v") cell.value = text.trim();
      else if (name === "f") cell.formula = text;
      else if (name !== "c") inline.close(name, text);
      else {
        store(cell);
        cell = undefined;
      }
    },
  });
  if (!exists) throw noWorkbook(`${path} is missing`);

  const open = uncalculated(formulas, book);
  for (const { row, column, formula } of open) (rows[row] ??= [])[column] = `=${formula}`;
  for (const range of merged) spread(rows, range);
  const notes: string[] = [];
  if (open.length > 0) {
    notes.push(`found ${plural(open.length, "formula")} with no calculated result.`);
  } else if (
    formulas.length > 0 &&
    (book.isStale || formulas.every(({ result }) => result === "0"))
  ) {
    notes.push(
      "took the stored results of formulas, which may be out of date. To be sure, recalculate and save the workbook.",
    );
  }
  const unseen = hidden.filter((at) => rows[at]).length;
  if (unseen > 0) {
    notes.push(`also read ${plural(unseen, "hidden row")}, which a filter may have hidden.`);
  }
  return { rows, units, notes };
}

/** A number or a time in merged cells is stored in the first, and holds for all. A title does not. */
function spread(rows: SheetCells["rows"], range: string): void {
  const [first, last = first] = range.split(":").map(addressOf);
  const text = rows[first.row]?.[first.column] ?? "";
  if (!/^\d[\d.:T-]*s?$/.test(text)) return;
  for (const cells of rows.slice(first.row, last.row + 1)) {
    for (let at = first.column; cells && at <= last.column; at++) cells[at] = text;
  }
}
