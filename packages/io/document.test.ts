import { Effect } from "effect";
import { expect, test } from "vitest";
import { parseExactly } from "./document.ts";

test("a file's numbers keep all their digits", () => {
  const parse = (text) => Effect.runSync(parseExactly(text, "p.yaml"));
  expect(parse('{"a": [0.1, 0.10000000000000000001, 1e3]}')).toEqual({
    a: [0.1, "0.10000000000000000001", 1000],
  });
  expect(() => parse('{"a": 1, "a": 2}')).toThrow(/p\.yaml: not valid.*"a" is given twice/);
  expect(() => parse("a: &self [*self]")).toThrow(/not valid/);
});
