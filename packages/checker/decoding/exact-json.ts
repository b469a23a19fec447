import { exact } from "@rhostar/core";

/** Whether a number as it is written means the same as the double that it was read into. */
export function survives(written: string, value: number): boolean {
  try {
    return exact(written).equals(exact(value));
  } catch {
    return false;
  }
}

/** A double keeps any 15 digits, so only a longer number or one with an exponent can be rounded. */
const AT_RISK = /[:,[]\s*-?(?:[\d.]{16}|[\d.]+[eE])/;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** As `JSON.parse`, but a number that a double would round is returned as its text. */
export function parseExactJson(text: string): unknown {
  const json: unknown = JSON.parse(text);
  if (!AT_RISK.test(text)) return json;
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      token.startsWith('"') || survives(token, Number(token)) ? token : `"${token}"`,
    ),
  );
}
