import { expect, test } from "vitest";
import { parseExactJson } from "./exact-json.ts";

test.each(["9007199254740993", "-9007199254740993", "1.00000000000000001", "1e400", "1E-400"])(
  "%s is kept as it is written",
  (number) => {
    expect(parseExactJson(`{"a": [1, ${number}]}`)).toEqual({ a: [1, number] });
  },
);

test("strings, and numbers that a double holds, are left alone", () => {
  const text = String.raw`[9007199254740992, 0.1, 25e-2, "\\", "\", 9007199254740993"]`;
  expect(parseExactJson(text)).toEqual(JSON.parse(text));
});

test("what is no JSON does not become JSON", () => {
  expect(() => parseExactJson('{"a": 1, 9007199254740993: 2}')).toThrow(SyntaxError);
});
