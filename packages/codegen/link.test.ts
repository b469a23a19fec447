import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { link } from "./link.ts";

test("only what the exports reach stays, with its comments and without imports", () => {
  const runtime = `// About this file.
import { other } from "./other.ts";

/** Used. */
export const one = 1;

/** Used only by what is not. */
export const two = 2;

export function unused(): number {
  return two + unused();
}
`;
  const own = "export const three = { two: one }.two + 2;";
  expect(link(ts, [{ text: runtime }, { text: own, exported: true }])).toBe(
    `/** Used. */\nconst one = 1;\n\n${own}\n`,
  );
});

test("a method stays if it is called or an exported interface has it, and a field always", () => {
  const runtime = `export class Box {
  field = 1;

  offered(): void {
    this.called();
  }

  /** Goes. */
  idle(): Spare {
    return this.idle();
  }

  private called(): void {}
}

interface Spare {}`;
  const own = "export interface Api { offered(): void }\nexport const api: Api = new Box();";
  const code = link(ts, [{ text: runtime }, { text: own, exported: true }]);
  expect(code).toMatch(/field = 1;\n\n {2}offered.*\}\n\n {2}private called/s);
  expect(code).not.toMatch(/idle|Goes|Spare/);
});

test.each([
  [["const a = 1;", "function a() {}"], /a is declared twice/],
  [['import { a as b } from "./a.ts";'], /must keep its name/],
  [['import * as a from "./a.ts";'], /only named imports/],
  [['export { a } from "./a.ts";'], /only named imports/],
])("%j is refused", (texts, message) => {
  const parts = texts.map((text) => ({ text }));
  expect(() => link(ts, parts)).toThrow(message);
});
