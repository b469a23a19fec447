/**
 * Reads an Excel workbook from its XML, which alone says what is hidden, what was never calculated,
 * and which numbers are dates.
 *
 * @module
 */
export { type SheetChoice, workbookText } from "./text.ts";
