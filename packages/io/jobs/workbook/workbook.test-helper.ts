import { strToU8, zipSync } from "fflate";

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function zip(parts) {
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}

/**
 * A workbook of sheets by their names, where a name in brackets is a hidden one's. A cell is a text,
 * a number, `[number, format]` with a code or a built-in format's id, or `{ xml }`.
 */
export function workbook(sheets, { settings = "", strings = "", edit = (xml) => xml } = {}) {
  const formats = [0];
  function cellOf(cell, at) {
    if (cell.xml) return cell.xml.replace("<c", `<c r="${at}"`);
    if (typeof cell === "string") return `<c r="${at}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    const [number, format = 0] = [cell].flat();
    return `<c r="${at}" s="${formats.push(format) - 1}"><v>${number}</v></c>`;
  }
  const rowOf = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, at) => cellOf(cell, "ABCDE"[at] + (row + 1))).join("")}</row>`;
  const parts = Object.values(sheets).map((rows, at) => [
    `xl/sheets/${at}.xml`,
    edit(`<worksheet><sheetData>${rows.map(rowOf).join("")}</sheetData></worksheet>`),
  ]);
  const each = (items, print) => items.map(print).join("");
  const names = Object.keys(sheets);
  const idOf = (format, at) => (typeof format === "number" ? format : 200 + at);
  return zip({
    ...Object.fromEntries(parts),
    "xl/workbook.xml": `<workbook>${settings}<sheets>${each(names, (name, at) => `<sheet name="${name.replace(/[()]/g, "")}" state="${name[0] === "(" ? "hidden" : "visible"}" r:id="s${at}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(names, (_, at) => `<Relationship Id="s${at}" Type="${RELATIONS}/worksheet" Target="${at % 2 ? "/xl/" : ""}sheets/${at}.xml"/>`)}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${each(formats, (code, at) => `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>`)}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${each(formats, (format, at) => `<xf numFmtId="${idOf(format, at)}"/>`)}</cellXfs></styleSheet>`,
  });
}
