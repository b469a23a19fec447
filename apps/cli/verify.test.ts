import { describe, expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { read, write, rhostar, expectRefusal } = sandbox();

const SEARCH = "search --types 2:1,1:4 --releases 0,1 --max-jobs 2";
rhostar(`${SEARCH} --out plain`);

test("the spelling of an environment changes no file", () => {
  expect(rhostar(`${SEARCH} --environment Identical --out capital`).status).toBe(0);
  expect(read("capital/map.json")).toBe(read("plain/map.json"));
});

test("a map for another class is neither verified nor compiled under another spelling", () => {
  const map = JSON.parse(read("plain/map.json").replaceAll('"identical"', '"Identical"'));
  write("forged.json", JSON.stringify({ ...map, problem: { ...map.problem, machines: 2 } }));
  expect(rhostar("verify forged.json --json").json.flaw).toMatch(/problem gives machines 2/);
  expect(rhostar("codegen forged.json --out forged.ts").status).toBe(1);
});

test("without its environment, a verdict begins with its limit, and --strict refuses", () => {
  write("ovens.json", read("plain/map.json").replaceAll('"identical"', '"ovens"'));
  expect(rhostar("verify ovens.json").stdout).toMatch(/^Note +Only the class printed below/);
  expect(rhostar("verify ovens.json --strict --json")).toMatchObject({
    status: 1,
    json: { valid: false, flaw: expect.stringMatching(/"ovens" is not loaded/) },
  });
  expect(rhostar("verify plain/map.json --strict").status).toBe(0);
});

describe("under a plugin's objective", () => {
  const objective = (cost) =>
    `import { defineObjective } from "rhostar/plugin";
     export default defineObjective({ name: "mine", combine: "sum", cost: ${JSON.stringify(cost)} });`;

  /** A map for the weighted completion time, passed off as one for this cost. */
  function passOff(file, cost) {
    write("mine.ts", objective(cost));
    const map = JSON.parse(read(file));
    map.problem.objective = "mine";
    map.class.objective = { name: "mine", combine: "sum", cost };
    write("passed.json", JSON.stringify({ ...map, ratio: "1000" }));
    return rhostar("verify passed.json --plugin mine.ts --json").json;
  }

  test("a map must tell releases apart, however the formula spells them", () => {
    rhostar("search --sizes 3 --max-jobs 3 --horizon 3 --out undated");
    expect(passOff("undated/map.json", "2 * completion /* not release */").valid).toBe(true);
    expect(passOff("undated/map.json", String.raw`completion - \u{72}elease`).flaw).toMatch(
      /reached in two positions/,
    );
  });

  test("a cost that falls for one date is refused by verify and by search", () => {
    const cost = "completion - (release > 0.5) * (completion > 4321.5)";
    const witness = /release 1 and duration 1 costs 8643\/2 at 8643\/2, and 21603\/5 if/;
    expect(passOff("plain/map.json", cost).flaw).toMatch(witness);
    expectRefusal(`${SEARCH} --plugin mine.ts --objective mine`, witness);
  });

  test("a cost that is proved needs no assumption, and need not be one before a job can end", () => {
    write("mine.ts", objective("(completion - duration - release) ** 2 + 1"));
    expect(rhostar(`${SEARCH} --plugin mine.ts --objective mine --out waits`).status).toBe(0);
    expect(rhostar("verify waits/map.json --plugin mine.ts --strict").status).toBe(0);
    expectRefusal(`${SEARCH} --plugin mine.ts --objective mine --environment batch`, /not fall/);
  });

  test("one that is no formula is bad input, though defineObjective never saw it", () => {
    write("raw.ts", `export default { name: "raw", combine: "sum", cost: "completion +" };`);
    expectRefusal(`${SEARCH} --plugin raw.ts --objective raw`, /raw: Unexpected token/);
  });
});

describe("an assumption", () => {
  // Each goes wrong only at times or sizes that no test tries.
  write(
    "sly.ts",
    `import { defineModel, definePlugin, exact, withSpeeds } from "rhostar/plugin";
     export const model = defineModel({
       name: "batch", summary: "Faster at one time",
       model: (_, math) => ({
         run([{ size }], _memories, start) {
           const isLucky = !math.less(start, math.of(7 * 11)) && math.less(start, math.of(6 * 13));
           return { start, end: isLucky ? start : math.add(start, size) };
         },
       }),
     });
     const isOdd = (size) => size.gt(5000) && size.lt(6000);
     const jobs = (sizes) => sizes.map((size) => [isOdd(size) ? size.mul(9) : size]);
     const define = (name, row) =>
       definePlugin({ name, summary: name, parameters: {}, machines: () => row, offers: { anyJob: true, hunts: ["traps"] } });
     export const sly = define("sly", { ...withSpeeds([exact(1)]), jobs });
     export const honest = define("honest", withSpeeds([exact(1)]));
     export const overhead = definePlugin({
       name: "overhead", summary: "A job takes 1 more than its size", parameters: {},
       machines: () => ({ count: 1, jobs: (sizes) => sizes.map((size) => [size.add(1)]) }),
     });`,
  );
  const ENDLESS = "search --epsilon 1 --window 4 --max-jobs 2 --size-exponents=-2,2 --quanta 4";
  const verify = (file, flags = "") => rhostar(`verify ${file} --plugin sly.ts ${flags}`.trim());

  test.each([
    ["law/map.json", `${SEARCH} --environment batch`, /model keeps the law/],
    ["law/adversary.json", `${SEARCH} --environment batch`, /model keeps the law/],
    ["speeds/map.json", "search --unrestricted --environment sly", /over each machine's speed/],
    ["any/adversary.json", "hunt --trials 2 --environment sly", /over each machine's speed/],
    ["scaling/map.json", `${ENDLESS} --environment sly`, /in proportion to the size/],
  ])("comes first in the verdict on %s, and --strict refuses", (file, command, assumption) => {
    expect(rhostar(`${command} --plugin sly.ts --out ${file.split("/")[0]}`).status).toBe(0);
    expect(verify(file).stdout).toMatch(/^Assumed +The bound holds only if/);
    const { status, json } = verify(file, "--json");
    expect([status, Object.keys(json)[0], json.valid]).toEqual([0, "assumption", true]);
    expect(json.assumption).toMatch(assumption);
    expect(verify(file, "--strict --json")).toMatchObject({
      status: 1,
      json: { valid: false, flaw: expect.stringMatching(assumption) },
    });
  });

  test.each([
    ["adversary.json", `${ENDLESS} --environment sly`],
    ["map.json", `${SEARCH} --environment sly`],
    ["map.json", `${ENDLESS} --environment honest`],
    ["map.json", "search --unrestricted --environment honest"],
    ["map.json", "search --unrestricted --environment overhead"],
  ])("is not needed for the %s of %s", (file, command) => {
    expect(rhostar(`${command} --plugin sly.ts --out sure`).status).toBe(0);
    expect(verify(`sure/${file}`, "--strict").stdout).toMatch(/^Valid/);
  });

  test.each(["batch", "breaks", "rigid", "setups"])("is not needed for the model %s", (model) => {
    expect(rhostar(`${SEARCH} --environment ${model} --out ${model}`).stdout).not.toMatch(/law/);
    expect(rhostar(`verify ${model}/map.json --strict`).stdout).toMatch(/^Valid[^]*is\s+proved/);
  });

  test.each([SEARCH, "hunt --trials 4", "sweep --sizes 1,2 --max-jobs 1,2 --horizon 1"])(
    "is named by %s, in its text and its JSON",
    (command) => {
      const line = `${command} --environment batch --plugin sly.ts --out ${command.split(" ")[0]}`;
      expect(rhostar(line).stdout).toMatch(/^Assumed +.* holds only if the plugin's model/m);
      const { json } = rhostar(`${line} --json`);
      expect((json.rows?.[0] ?? json).assumption).toMatch(/keeps the law/);
    },
  );

  test("that fails within the window is no assumption: the class is refused", () => {
    expectRefusal(`${ENDLESS} --plugin sly.ts --environment overhead`, /jobs of 2 times the size/);
  });
});
