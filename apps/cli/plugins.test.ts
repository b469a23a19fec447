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

test("a plugin that lists its jobs goes through search, verify, codegen and simulate", () => {
  const [environments, search, verify, codegen, simulate] = [
    "environments --plugin restricted.ts",
    "search --plugin restricted.ts --environment restricted --pools [0],[0,1] --sizes 1,4 --weights 1,10 --max-jobs 3 --horizon 2 --out pools",
    "verify pools/map.json --plugin restricted.ts",
    "codegen pools/map.json --out pools/dispatcher.ts",
    "simulate pool-jobs.json --policy pools/dispatcher.ts",
  ].map((line) => rhostar(`${line} --json`));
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

test("the guide's plugin goes through every command", () => {
  const guide = readFileSync("docs/guides/durations.md", "utf8");
  expect(guide).toContain(example("gpu.ts"));
  for (const [, name, text] of guide.matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm)) {
    write(name, text);
  }
  const { search, verify, codegen, simulate, audit } = Object.fromEntries(
    guide
      .match(/(?<=^npx rhostar ).*/gm)
      .map((line) => [line.split(" ")[0], rhostar(`${line} --json`)]),
  );
  expect(verify.json).toMatchObject({ valid: true, upperCovers: "all", ratio: search.json.upper });
  expect([codegen.status, audit.status]).toEqual([0, 0]);
  // Both large jobs need the second GPU: 4 + 8, and 6 · 2 for the small one.
  expect(simulate.json.policies[0]).toMatchObject({ certified: true, optimum: 24 });
  const replayed = rhostar(
    "simulate gpus/worst.json --plugin gpu.ts --policy gpus/dispatcher.ts --json",
  );
  expect(replayed.json.cost).toBe(audit.json.cost);
  expect(rhostar("environments --plugin gpu.ts").stdout).toMatch(
    /enough memory\.\n.*--vram.*\n.*A job's gb/,
  );
});

write("gpu.ts", example("gpu.ts"));
write("large.csv", "id,release,size,gb\nsmall,0,1,8\nlarge,0,4,80\n");
write("nowhere.json", '[{"id": "large", "release": 0, "size": [null, null]}]');

test.each([
  "simulate large.csv --plugin gpu.ts --environment gpu --vram 16,40 --policy wspt",
  "simplify large.csv --plugin gpu.ts --environment gpu --vram 16,40 --epsilon 1/2",
  "simulate nowhere.json --environment unrelated --policy wspt",
])("%s names the job that no machine can run", (line) =>
  expectRefusal(line, /Job "large": no machine can run it/),
);

write(
  "small.ts",
  `import { countField, defineModel, definePlugin } from "rhostar/plugin";
   export const listed = definePlugin({ name: "listed", summary: "", parameters: {},
     machines: () => ({ count: 2, jobs: (sizes) => sizes.map((size) => [1, 3].map((most) => size.lte(most) ? size : null)) }) });
   export const modelled = defineModel({ name: "modelled", summary: "",
     jobFields: { gb: countField("", 1, 99) }, jobDefaults: { gb: 8 },
     model: (_, math) => ({ run: ([{ size, gb }], _m, start) =>
       gb > 4 || math.less(math.of(1), size) ? null : { start, end: math.add(start, size) } }) });`,
);

test.each(["listed", "modelled"])("a hunt on %s makes up no job that cannot run", (name) => {
  const line = `hunt --plugin small.ts --environment ${name} --trials 60 --threads 1 --out ${name}`;
  expect(rhostar(`${line} --json`).json).toMatchObject({ status: "done", checked: true });
});

test.each(["search", "audit --policy wspt"])(
  "%s names a job that a model cannot run",
  (command) => {
    const flags = "--plugin small.ts --environment modelled --sizes 1 --max-jobs 2 --horizon 1";
    const { status, stderr } = rhostar(`${command} ${flags}`);
    expect(status).toBe(2);
    expect(stderr).toContain("no machine can run the job (1, 1, gb 8)");
  },
);

test("a replay on plain machines says that a loaded plugin is not used", () => {
  write("one.csv", "release,size\n0,1\n");
  const line = "simulate one.csv --plugin small.ts --policy wspt";
  expect(rhostar(line).stderr).toContain("listed is loaded, but not used");
  expect(rhostar(`${line} --environment listed`).stderr).toBe("");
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
