import { PROBLEM_FIELDS } from "@rhostar/core";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { layOut, tabulate } from "./output.ts";
import { shellWord } from "./shell.ts";
import { statementOf } from "./statement.ts";

const statement = (flags, values) =>
  Effect.runSync(statementOf(undefined, PROBLEM_FIELDS, flags, values));

test.each([
  [{ sizes: ["1,4"] }, { sizes: [1, 4] }],
  [{ sizes: ["[1, 4]"] }, { sizes: [1, 4] }],
  [{ sizes: ["1", "4"], horizon: [] }, { sizes: [1, 4] }],
  [
    { types: ["6:30,0"] },
    {
      types: [
        { size: 6, weight: 30 },
        { size: 0, weight: 1 },
      ],
    },
  ],
  [{ epsilon: ["1", "1/4"] }, { epsilon: "1/4" }],
])("the flags %j mean %j", (flags, values) => {
  expect(statement(flags).values).toEqual(values);
});

test("in a sweep a flag may list values, and a field's errors name its flag", () => {
  const { values, sourceOf } = statement({ maxJobs: ["2,3"] }, "several");
  expect([values, sourceOf("maxJobs")]).toEqual([{ maxJobs: [2, 3] }, "--max-jobs"]);
});

test("text is wrapped beside its label, but a command stays on one line", () => {
  const long = "word ".repeat(30).trim();
  const lines = layOut([
    ["Next", [long]],
    ["Why", long],
  ]).split("\n");
  expect(lines[0]).toBe(`Next  ${long}`);
  expect(lines.slice(1).join("\n")).toMatch(/^Why {3}word.*(\n {6}word.*)+$/);
});

test("columns line up, and a path is safe to paste into a shell", () => {
  expect(
    tabulate([
      ["a", "b"],
      ["long", ""],
    ]),
  ).toBe("a     b\nlong");
});

test.each([
  ["out/map.json", "linux", "out/map.json"],
  ["it's here", "linux", "'it'\\''s here'"],
  ["out\\map.json", "win32", "out\\map.json"],
  ["it's here", "win32", `"it's here"`],
])("the path %s is written for a shell on %s", (path, platform, word) =>
  expect(shellWord(path, platform)).toBe(word),
);
