import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { fold } from "./fold.ts";

const known = new Map(Object.entries({ yes: true, no: false }));
const folded = (text) => fold(ts, text, { calls: known, marks: known });
const inFunction = (lines) => `function f() {\n${lines.map((line) => `  ${line}\n`).join("")}}`;

test.each([
  [["if (yes(x) && a) b();"], ["if (a) b();"]],
  [["if (a || no()) b();"], ["if (a) b();"]],
  [["a();", "// Goes too.", "if (b && !(yes() || c)) d();"], ["a();"]],
  [["if (no()) a();", "else b();"], ["b();"]],
  [["return no() ? a : yes() ? b : c;"], ["return b;"]],
  [
    ["if (yes()) {", "  // Stays.", "  a();", "  return b;", "}", "c();"],
    ["// Stays.", "a();", "return b;"],
  ],
  [
    [
      "const a = 1;",
      "const { b, c, d } = e;",
      "const [g, h, i] = j;",
      "return no() ? a + b + i : c + h;",
    ],
    ["const { c } = e;", "const [g, h] = j;", "return c + h;"],
  ],
  [["// @if yes no", "a();", "// @if yes !no", "b({ c, /* @if no */ d, e });"], ["b({ c, e });"]],
])("%j becomes %j", (before, after) => {
  expect(folded(inFunction(before))).toBe(inFunction(after));
});

test("a type that is removed leaves its unions", () => {
  expect(folded("type B = A | null;\n\n// @if no\ninterface A {}\n")).toBe("type B = null;");
});

test("a private field that only a dead branch read goes, with its assignment", () => {
  const text = `class A {
  private readonly b: number;

  constructor() {
    this.b = 1;
    c(no() ? this.b : 2);
  }
}`;
  expect(folded(text)).toBe("class A {\n  constructor() {\n    c(2);\n  }\n}");
});

test.each([
  [["return yes();"], /Cannot fold yes\(\)/],
  [["for (;;) if (no()) a();"], /must stand in a block/],
  [["// @if maybe", "a();"], /@if maybe names no trait. Use one of yes, no/],
])("%j is refused", (lines, message) => {
  expect(() => folded(inFunction(lines))).toThrow(message);
});
