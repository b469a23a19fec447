import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox, THREE_TYPES, until } from "./sandbox.test-helper.ts";

const { read, write, rhostar, start, expectRefusal } = sandbox();

// Each thread loads the plugins, so this one counts the threads.
const tally = 'import { appendFileSync } from "node:fs"; appendFileSync("loads", "x");';
write("restricted.ts", `${tally}\n${readFileSync("docs/examples/restricted.ts")}`);

/** How many threads have started beside the command's and the solver's own. */
const workersStarted = () => read("loads").length - 2;

function onThreads(threads, line) {
  write("loads", "");
  const result = rhostar(`${line} --threads ${threads} --plugin restricted.ts`);
  return { ...result, workers: workersStarted() };
}

// Large enough that workers are started.
const LARGE = `${THREE_TYPES} --max-jobs 8`;

test("the value does not depend on the number of threads", () => {
  const [alone, shared] = [1, 3].map((threads) =>
    onThreads(threads, `search ${LARGE} --value-only --json`),
  );
  expect([alone.workers, shared.workers]).toEqual([0, 2]);
  expect(alone.json).toMatchObject({ lower: "19/12", upper: "19/12" });
  expect(shared.json).toEqual(alone.json);
});

test("nor do the files of a search", () => {
  const files = [1, 2].map((threads) => {
    const line = `search --machines 2 --types 12:1,6:30,0:10000 --horizon 16 --max-jobs 4 --objective max-flow --out on${threads}`;
    expect(onThreads(threads, line)).toMatchObject({ status: 0, workers: threads - 1 });
    return ["map", "adversary"].map((name) => read(`on${threads}/${name}.json`));
  });
  expect(files[1].map((text, index) => text === files[0][index])).toEqual([true, true]);
});

test("nor does the file of a hunt", () => {
  const [alone, shared] = [1, 2].map((threads) =>
    onThreads(threads, `hunt --machines 3 --trials 24 --out hunted${threads}`),
  );
  // The hunt's own thread waits for each round, and leaves its place to a worker.
  expect([alone.status, alone.workers, shared.status, shared.workers]).toEqual([0, 0, 0, 2]);
  expect(read("hunted2/adversary.json")).toBe(read("hunted1/adversary.json"));
});

test("workers load a plugin too", async () => {
  write("loads", "");
  const problem =
    "--plugin restricted.ts --environment restricted --pools [0,1] --pools [1,0] --types 8:1,4:20,0:5000 --horizon 8 --max-jobs 14";
  const search = start(`search ${problem} --value-only --threads 3`);
  await until(() => workersStarted() === 2);
  expect((await search.kill("SIGINT")).status).toBe(3);
});

test("--at-least writes a checked strategy, or says that there is none", () => {
  const strategies = [1, 2].map((threads) => {
    const { json } = rhostar(
      `search ${LARGE} --at-least 19/12 --threads ${threads} --out hunt --json`,
    );
    expect(json).toMatchObject({ forced: true, lower: "19/12", upper: null, checked: true });
    return read("hunt/adversary.json");
  });
  expect(strategies[1]).toBe(strategies[0]);
  expect(rhostar("verify hunt/adversary.json --json").json).toMatchObject({
    valid: true,
    ratio: "19/12",
  });
  expect(onThreads(2, `search ${LARGE} --at-least 1.5834 --out hunt --json`)).toMatchObject({
    workers: 1,
    status: 1,
    json: { forced: false, lower: null },
  });
  expect(read("hunt/adversary.json")).toBe(strategies[0]);
});

test.each([
  ["search --epsilon 1 --threads 0", /--threads.*from 1 to 1024/],
  ["search --epsilon 1 --at-least 0.5", /--at-least.*from 1 up/],
  ["search --epsilon 1 --at-least 1.1 --randomized", /for deterministic algorithms/],
])("%s ends with code 2 and one line", expectRefusal);
