import { expect, test } from "vitest";
import { KINDS } from "./certificate.ts";
import { tracedChecker, traceRefusals } from "./traced.test-helper.ts";

const byKind = await Promise.all(
  KINDS.map(({ name }) => import(`./kinds/${name}/forgeries.test-helper.ts`)),
);
const ORIGINALS = Object.assign({}, ...byKind.map((own) => own.ORIGINALS));
const FORGERIES = byKind.flatMap((own) => own.FORGERIES);

const fired = new Set();
const { flawOf, sites } = await tracedChecker((site) => fired.add(site));

const HOW_TO_ADD = `No forgery reaches these refusals. For each, add a line to FORGERIES in
its kind's forgeries.test-helper.ts: [/its words/, an original, (copy) => a change]. If earlier
checks rule the case out, call unreachable() in place of refuse()`;

test.each(Object.entries(ORIGINALS))("the original %s is accepted", (_, original) => {
  expect(flawOf(JSON.stringify(original))).toBeUndefined();
});

test("every forgery is refused for its flaw, and every refusal has a forgery", () => {
  for (const [flaw, original, forge, solver] of FORGERIES) {
    const copy = JSON.parse(JSON.stringify(original));
    forge(copy);
    expect.soft(flawOf(JSON.stringify(copy), solver) ?? "accepted").toMatch(flaw);
  }
  expect(sites.length).toBeGreaterThan(FORGERIES.length);
  expect(
    sites.filter((site) => !fired.has(site)),
    HOW_TO_ADD,
  ).toEqual([]);
});

test("a refusal is found however it is written", () => {
  const source =
    'if (a) refuse(why);\nconst f = () => b && `job ${b} is odd`;\nunreachable("it is so");';
  expect(traceRefusals("new.ts", source).sites).toEqual([
    "new.ts:1:8 refuse(why)",
    "new.ts:2:22 `job ${b} is odd`",
  ]);
});

test("no file is of two kinds, and each kind reads its own", () => {
  for (const [index, { FORGERIES: own }] of byKind.entries()) {
    for (const [, file] of own) {
      const kinds = KINDS.filter((kind) => kind.format === file.format && kind.recognizes(file));
      expect(kinds).toEqual([KINDS[index]]);
    }
  }
});
