import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { read, write, rhostar, expectRefusal } = sandbox();
const SMALL = "--sizes 1,4 --max-jobs 3 --horizon 4";
const ovens = readFileSync("docs/examples/ovens.ts", "utf8");

test("the walk-through's model goes through every command", () => {
  const guide = readFileSync("docs/guides/add-an-environment.md", "utf8");
  expect(guide).toContain(ovens);
  for (const [, name, text] of guide.matchAll(/^```\w+ file=(\S+)\n([^]*?)^```/gm)) {
    write(name, text);
  }
  const { search, verify, codegen, simulate, audit } = Object.fromEntries(
    guide
      .match(/(?<=^npx rhostar ).*/gm)
      .map((line) => [line.split(" ")[0], rhostar(`${line} --json`)]),
  );
  expect(search.json).toMatchObject({ checked: true, lower: search.json.upper });
  expect(search.json.lower).not.toBe("1");
  expect(verify.json).toMatchObject({ valid: true, model: { name: "ovens" } });
  expect(codegen.status).toBe(0);
  expect(read("bakery/dispatcher.ts")).not.toMatch(/^import /m);
  expect(simulate.json.policies.map(({ certified }) => certified)).toEqual([true, false]);
  expect(audit.json).toMatchObject({ exhaustive: true, ratio: search.json.upper });

  const named = "--plugin ovens.ts --policy bakery/dispatcher.ts --environment Ovens";
  expect(rhostar(`simulate orders.csv ${named}`).status).toBe(0);

  write("hotter.ts", ovens.replace("memory: () => 0", "memory: () => 1"));
  expect(rhostar("verify bakery/map.json --plugin hotter.ts --json").json.flaw).toMatch(/digest/);
  expect(rhostar("verify bakery/map.json --json").json.flaw).toMatch(/ovens, which is not loaded/);
  expectRefusal("simulate orders.csv --plugin hotter.ts --policy bakery/dispatcher.ts", /digest/);
  expectRefusal(
    "simulate orders.csv --policy bakery/dispatcher.ts",
    /"ovens", which is not loaded/,
  );
});

const swf = (id, width) => `${id} 0 0 100 ${width} -1 -1 ${width} 100 -1 1 1 1 -1 -1 -1 -1 -1\n`;
write("six.csv", "release,size\n0,6\n");
write("wide.swf", swf(1, 4) + swf(2, 4));

test("widths in a trace count on rigid machines, and elsewhere a note says that they do not", () => {
  const line = "simulate wide.swf --machines 4 --json --policy";
  expect(rhostar(`${line} easy --environment rigid`).json).toMatchObject({
    cost: 300,
    optimum: 300,
  });
  const plain = rhostar(`${line} fifo`);
  expect([plain.json.cost, plain.stderr]).toEqual([
    200,
    expect.stringMatching(/ignored the widths/),
  ]);
});

test("a plugin's durations apply to a job list", () => {
  write(
    "padded.ts",
    `import { definePlugin } from "rhostar/plugin";
     export default definePlugin({ name: "padded", summary: "Two more", parameters: {},
       machines: () => ({ count: 2, jobs: (sizes) => sizes.map((size) => [size.add(2), size.add(2)]) }) });`,
  );
  const line = "simulate six.csv --plugin padded.ts --environment padded --policy wspt --json";
  expect(rhostar(line).json).toMatchObject({ cost: 8, optimum: 8 });
});

test("a search under rules of a plugin's own prints its bounds, and draws what it can", () => {
  write(
    "own.ts",
    `import { definePlugin, exact, standardRules, withSpeeds } from "rhostar/plugin";
     export default definePlugin({ name: "own", summary: "Own", parameters: {},
       machines: () => withSpeeds([exact(1)]), rules: standardRules });`,
  );
  const { status, stdout } = rhostar(
    `search --plugin own.ts --environment own ${SMALL} --svg own.svg`,
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining("5/4")]);
  expect(read("own.svg")).toContain("With hindsight");
});

const model = (name, run) =>
  write(
    `${name}.ts`,
    `import { defineModel } from "rhostar/plugin";
     export const settings = { pause: 2 };
     export default defineModel({ name: "${name}", summary: "", model: (_, math) => ({ run([{ size }], _m, start) { ${run} } }) });`,
  );
model(
  "lawless",
  "return { start, end: math.add(start, math.less(start, math.of(2)) ? math.of(9) : size) };",
);
model(
  "throwing",
  'if (math.less(math.of(3), size)) throw new Error("too big"); return { start, end: start };',
);
model("borrowing", "return { start, end: math.add(start, math.of(settings.pause)) };");
model("plain", "return { start, end: start + size };");

test.each([
  [
    'search --environment rigid --machines 2 --types {"size":1,"width":3} --max-jobs 2 --horizon 1',
    /rigid: the job \(1, 1, width 3\) needs 3 machines/,
  ],
  [
    "simulate wide.swf --environment rigid --machines 3 --policy fcfs",
    /Job "1": its width is 4; on these rigid machines/,
  ],
  [
    `search --environment breaks --breaks {"machine":0,"from":8,"to":6} ${SMALL}`,
    /breaks: .* from 8 to 6 ends before/,
  ],
  [`search --environment batch --preemptive ${SMALL}`, /preemptive is not offered on batch/],
  ["search --environment setups --epsilon 1", /epsilon is not offered on setups/],
  ["search --environment rigid --unrestricted", /no guarantee on every instance.*finite class/],
  ["simplify wide.swf --environment rigid --epsilon 1/2", /not offered on rigid/],
  ["simulate wide.swf --environment batch --policy ad-swpt", /machines without a model/],
  [
    `search --plugin lawless.ts --environment lawless ${SMALL}`,
    /lawless: a later earliest must never.*run\(.*gives/,
  ],
  [
    "hunt --plugin lawless.ts --environment lawless --trials 3 --out hunted",
    /lawless: a later earliest must never/,
  ],
  [
    `search --plugin throwing.ts --environment throwing ${SMALL}`,
    /throwing: run\(\[\{"size":4\}\].* throws: too big/,
  ],
  [
    "simulate six.csv --plugin throwing.ts --environment throwing --policy fifo",
    /throwing: run\(.* throws: too big/,
  ],
  [
    `search --plugin borrowing.ts --environment borrowing ${SMALL}`,
    /borrowing: its model uses settings/,
  ],
  [
    `search --plugin plain.ts --environment plain ${SMALL}`,
    /plain: run\(.* Compute them with math/,
  ],
])("%s ends with code 2 and one line", expectRefusal);
