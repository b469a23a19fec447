import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { afterAll, expect, test, vi } from "vitest";
import { wordsOf } from "./command.ts";
import { programPolicy } from "./program.ts";
import { identical, JOBS, startsOf } from "./trial.test-helper.ts";

const folder = mkdtempSync(join(tmpdir(), "rhostar programs "));
afterAll(() => rmSync(folder, { recursive: true }));
const [script, log] = ["policy.cjs", "log"].map((name) => join(folder, name));
const logged = () =>
  readFileSync(log, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const FIFO = `
  if (message.type === "start") [running, waiting] = [null, []];
  if (message.type === "submit") waiting.push(message.job.id);
  if (message.type === "finish") running = null;
  if (message.type === "decide") console.log(JSON.stringify({ running: [(running ??= waiting.shift() ?? null)] }));`;

/** Runs a program on the jobs, so many times. It logs its process id first, and then what it is sent. */
function runs(onMessage, { times = 1, seconds = 20, close } = {}) {
  writeFileSync(log, "");
  writeFileSync(
    script,
    `const note = (value) => require("fs").appendFileSync(process.argv[2], JSON.stringify(value) + "\\n");
    let running, waiting;
    note(process.pid);
    require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
      const message = JSON.parse(line);
      note(message);
      ${onMessage}
    });`,
  );
  return programPolicy(`exec:"${process.execPath}" '${script}' "${log}"`, seconds).pipe(
    Effect.flatMap((policy) => {
      const once = run({ policy, machines: identical(1), seed: "7", close }, JOBS);
      return Effect.replicateEffect(Effect.catch(once, Effect.succeed), times);
    }),
    Effect.scoped,
    Effect.runPromise,
  );
}

/** A process that was ended may wait for its parent to notice. */
function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
const expectAllEnded = () =>
  vi.waitFor(() => expect(logged().filter(Number.isInteger).filter(isAlive)).toEqual([]), 10_000);

test("one process serves all runs, and is told each release and each end", async () => {
  const outcomes = await runs(FIFO, { times: 3, close: true });
  expect(outcomes.map(startsOf)).toEqual(Array(3).fill({ a: 1, b: 5, c: 8 }));
  expect(logged().filter(Number.isInteger)).toHaveLength(1);
  expect(logged().slice(1, 10)).toEqual([
    { type: "start", machines: identical(1), seed: "7" },
    { type: "submit", job: { ...JOBS[0], weight: 1 } },
    { type: "decide", now: 1 },
    { type: "submit", job: { ...JOBS[1], weight: 1 } },
    { type: "submit", job: JOBS[2] },
    { type: "close" },
    { type: "decide", now: 2 },
    { type: "finish", id: "a", now: 5 },
    { type: "decide", now: 5 },
  ]);
  await expectAllEnded();
});

const onDecide = (code) => `if (message.type === "decide") { ${code} }`;

test.each([
  ["exits", `console.error("no luck"); process.exit(3);`, /exits with code 3/, "no luck"],
  ["is killed", `process.kill(process.pid, "SIGKILL");`, /dies of SIGKILL/, undefined],
  ["prints words", `console.log("thinking");`, /prints "thinking" instead of/, "thinking"],
  ["names a number", `console.log('{"running":[1]}');`, /ids are strings/, undefined],
  ["prints other JSON", `console.log("[1]");`, /instead of/, "[1]"],
  [
    "prints two lines",
    `console.log('hi\\n{"running":["a"]}');`,
    /prints "hi" unasked/,
    'hi\n{"running":["a"]}',
  ],
  ["breaks a rule", `console.log('{"running":["z"]}');`, /"z", which is not released/, undefined],
])(
  "a program that %s is reported with the instance and its output",
  async (_, code, flaw, output) => {
    const [failure] = await runs(onDecide(code));
    expect(failure).toMatchObject({ flaw: expect.stringMatching(flaw), jobs: JOBS, output });
    await expectAllEnded();
  },
);

test("a program that hangs is reported and ended, with what it has started", async () => {
  const hang = `process.on("SIGTERM", () => {});
    note(require("child_process").spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]).pid);
    require("fs").writeSync(1, "half a line");
    for (;;);`;
  const [failure] = await runs(onDecide(hang), { seconds: 4 });
  expect(failure).toMatchObject({
    flaw: expect.stringMatching(/does not answer/),
    output: "half a line",
  });
  expect(logged().filter(Number.isInteger)).toHaveLength(2);
  await expectAllEnded();
});

test("no shell reads a command", () => {
  expect(Effect.runSync(wordsOf(`a  "b c" --d='e "f"' $HOME *;| ''`, ""))).toEqual([
    "a",
    "b c",
    '--d=e "f"',
    "$HOME",
    "*;|",
    "",
  ]);
});

test.each([
  ["exec:", /names no program/],
  ["exec:a 'b", /not closed/],
  [`exec:"${join(folder, "missing")}"`, /there is no such program/],
])("%s is refused", async (name, message) => {
  await expect(Effect.runPromise(Effect.scoped(programPolicy(name, 1)))).rejects.toThrow(message);
});
