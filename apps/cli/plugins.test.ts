import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { write, rhostar, expectRefusal } = sandbox();
const example = (name) => readFileSync(`docs/examples/${name}`, "utf8");
const plugin = (fields) =>
  `import { definePlugin, exact, standardRules, withSpeeds } from "rhostar/plugin";
   export const mine = definePlugin({
     name: "mine", summary: "Mine", parameters: {}, machines: () => withSpeeds([exact(1)]), ${fields}
   });`;

write("restricted.ts", example("restricted.ts"));
write("pool-jobs.json", example("restricted-jobs.json"));

test("the walk-through's plugin goes through search, verify, codegen and simulate", () => {
  const guide = readFileSync("docs/guides/durations.md", "utf8");
  expect(guide).toContain(example("restricted.ts"));
  const lines = guide.replaceAll(/ \\\n\s*/g, " ").match(/(?<=^npx rhostar ).*/gm);
  const { environments, search, verify, codegen, simulate } = Object.fromEntries(
    lines.map((line) => [line.split(" ")[0], rhostar(`${line.replaceAll("'", "")} --json`)]),
  );
  expect(environments.json.map(({ name }) => name).join()).toBe(
    "identical,related,unrelated,breaks,setups,rigid,batch,restricted",
  );
  expect(search.json).toMatchObject({ checked: true, lower: search.json.upper });
  expect(search.json.lower).not.toBe("1");
  expect(verify.json).toMatchObject({ valid: true, menuDerived: true, ratio: search.json.upper });
  expect([codegen.status, simulate.json.certified]).toEqual([0, true]);
  expect(rhostar("verify pools/adversary.json --json").json).toMatchObject({
    valid: true,
    menuDerived: false,
  });
});

test("a plugin may be an installed package", () => {
  write("node_modules/rhostar-mine/package.json", '{"exports": "./lib/main.js", "type": "module"}');
  write("node_modules/rhostar-mine/lib/main.js", plugin(""));
  const line =
    "search --plugin rhostar-mine --environment mine --sizes 1,4 --max-jobs 3 --horizon 4";
  expect(rhostar(`${line} --json`).json).toMatchObject({ upper: "5/4", checked: true });
});

test("results under rules of a plugin's own are never called checked", () => {
  write("own.ts", plugin("rules: standardRules"));
  const line = "search --plugin own.ts --environment mine --epsilon 1 --out own";
  expect(rhostar(`${line} --json`).json.checked).toBe(false);
  expect(rhostar(line).stdout).toMatch(/Unchecked/);
  for (const command of [
    "verify own/map.json",
    "verify own/adversary.json --plugin own.ts",
    "codegen own/map.json --out own.ts",
  ]) {
    const { status, stdout, stderr } = rhostar(command);
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("it is unchecked")]);
  }
});

write("empty.ts", "export const answer = 42;");
write("broken.ts", "export const = ;");
write("throws.js", 'throw new Error("out of order");');
write("twin.ts", plugin('name: "related"'));
write(
  "short.ts",
  plugin("machines: () => ({ count: 2, jobs: (sizes) => sizes.map((size) => [size]) })"),
);

test.each([
  ["environments --plugin empty.ts", /empty\.ts: not a plugin/],
  ["environments --plugin broken.ts", /broken\.ts, line 1/],
  ["environments --plugin throws.js", /cannot be loaded: out of order/],
  ["environments --plugin ./absent.ts", /no such file/],
  ["environments --plugin twin.ts", /already is an environment named related/],
  [
    "search --plugin short.ts --environment mine --epsilon 1",
    /mine makes a job that lists 1 sizes for 2/,
  ],
  [
    "search --plugin restricted.ts --environment restricted --pools [0],[5] --epsilon 1",
    /names machine 5/,
  ],
])("%s ends with code 2 and one line", expectRefusal);
