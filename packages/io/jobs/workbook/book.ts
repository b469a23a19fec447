import { XmlArchive, isTrue, noWorkbook, type XmlVisitor } from "./archive.ts";
import { type NumberFormat, readFormats } from "./formats.ts";

export interface SheetEntry {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly archive: XmlArchive;
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  /** The day that has the number 0, in milliseconds since 1970. */
  readonly dayZero: number;
  /** Whether it says that the stored results of its formulas may be out of date. */
  readonly isStale: boolean;
}

export const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** Gathers a text from its runs, without the guides to pronunciation that Japanese ones have. */
export class RichText implements XmlVisitor {
  #text = "";
  #isGuide = false;

  open(name: string): void {
    if (name === "rPh") this.#isGuide = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.#isGuide = false;
    if (name === "t" && !this.#isGuide) this.#text += text;
  }

  /** The text so far, after which the next one starts. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

function readStrings(archive: XmlArchive, path: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  archive.visit(path, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === "si" ? strings.push(rich.take()) : rich.close(name, text)),
  });
  return strings;
}

export function openWorkbook(bytes: Uint8Array): Workbook {
  const archive = new XmlArchive(bytes);
  const main = archive.relationsOf("").find(({ type }) => type === "officeDocument");
  const path = main?.path ?? "xl/workbook.xml";
  const relations = archive.relationsOf(path);
  const sheets: SheetEntry[] = [];
  let [dayZero, isStale] = [DAY_ZERO[1900], false];
  if (path.endsWith(".bin")) throw noWorkbook("it is an .xlsb file");
  archive.visit(path, {
    open(element, attributes) {
      const { name = "", state = "visible", date1904, fullCalcOnLoad } = attributes;
      if (element === "workbookPr" && isTrue(date1904)) dayZero = DAY_ZERO[1904];
      if (element === "calcPr") {
        const { calcOnSave = "1", calcCompleted = "1" } = attributes;
        isStale = isTrue(fullCalcOnLoad) || !isTrue(calcOnSave) || !isTrue(calcCompleted);
      }
      if (element !== "sheet") return;
      const [, id] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
      const part = relations.find((relation) => relation.id === id);
      if (!part) throw noWorkbook(`the sheet ${name} is missing`);
      sheets.push({ name, path: part.path, isHidden: state !== "visible" });
    },
  });
  if (sheets.length === 0) throw noWorkbook("it has no sheets");
  const pathOf = (part: string): string =>
    relations.find(({ type }) => type === part)?.path ?? `xl/${part}.xml`;
  const strings = readStrings(archive, pathOf("sharedStrings"));
  const formats = readFormats(archive, pathOf("styles"));
  return { archive, sheets, strings, formats, dayZero, isStale };
}
