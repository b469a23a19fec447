import { expect, test } from "vitest";
import { sandbox, THREE_TYPES, until } from "./sandbox.test-helper.ts";

const { read, write, list, rhostar, start } = sandbox();

// There are 39 tasks for each number of jobs. Those from 312 on have nine, and take most of the time.
const SEARCH = `search ${THREE_TYPES} --max-jobs 9 --value-only --threads 1 --json`;

const checkpointIn = (out) =>
  `${out}/${list(out).find((name) => /^checkpoint-\w+\.json$/.test(name))}`;
const finishedIn = (out) => JSON.parse(read(checkpointIn(out))).classes[0][1].finished;

async function killedAfter(tasks, out) {
  const search = start(`${SEARCH} --out ${out}`);
  await until(() => finishedIn(out).length >= tasks);
  return search.kill("SIGKILL");
}

test("a search that is killed again and again ends with the same answer", async () => {
  let finished = [];
  for (const tasks of [1, 277, 313, 315]) {
    const { status, stderr } = await killedAfter(tasks, "again");
    expect(status).toBe(null);
    if (finished.length > 0 && stderr) {
      expect(stderr).toContain(`resuming, with ${finished.length} task`);
    }
    expect(finishedIn("again")).toEqual(expect.arrayContaining(finished));
    finished = finishedIn("again");
  }
  const { json, stderr } = rhostar(`${SEARCH} --out again`);
  expect(stderr).toContain(`resuming, with ${finished.length} tasks finished`);
  expect(json).toMatchObject({ status: "solved", lower: "19/12", upper: "19/12" });
  expect(list("again")).toEqual([]);
});

test("runs that are ended in the middle of a task go on from there", async () => {
  const places = new Set();
  const placeIn = (out) => {
    const { bookmarks } = JSON.parse(read(checkpointIn(out))).classes[0][1].running;
    return bookmarks.some(({ task }) => task >= 312) && JSON.stringify(bookmarks);
  };
  for (let run = 0; run < 3; run++) {
    const search = start(`${SEARCH} --threads 2 --out short`);
    await until(() => placeIn("short") && !places.has(placeIn("short")));
    expect((await search.kill("SIGINT")).status).toBe(3);
    places.add(placeIn("short"));
  }
  expect(places.size).toBe(3);
  expect(rhostar(`${SEARCH} --out short`).json).toMatchObject({ lower: "19/12", upper: "19/12" });
});

test("a changed problem starts afresh, and a damaged checkpoint is named and set aside", async () => {
  await killedAfter(1, "other");
  const path = checkpointIn("other");
  const text = read(path);
  const changed = rhostar(`${SEARCH} --max-jobs 3 --out other`);
  expect(changed.stderr).toContain(`${path}: this checkpoint is for a different problem`);
  expect(changed.json.lower).toBe(rhostar(`${SEARCH} --max-jobs 3`).json.lower);
  expect(read(path)).toBe(text);

  const damages = {
    "": text.slice(0, 100),
    "-2": text.replace('"finished":[', '"finished":[350,'),
  };
  for (const [suffix, damaged] of Object.entries(damages)) {
    write(path, damaged);
    const { stderr } = rhostar(`${SEARCH} --out other --time-limit 0.01`);
    expect(stderr).toContain(`${path}: this checkpoint is damaged`);
    expect(read(`${path}.damaged${suffix}`)).toBe(damaged);
  }
});
