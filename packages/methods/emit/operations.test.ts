import { defineModel, listField, whole } from "rhostar/plugin";
import { BUILT_IN } from "@rhostar/env-built-in";
import { mixCalls } from "@rhostar/runtime/calls.test-helper.ts";
import { Schema } from "effect";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { compile as compileWith } from "./compile.test-helper.ts";
import { errorsUnderTscInit } from "./tsc.test-helper.ts";

const cooling = defineModel({
  name: "cooling",
  summary: "A machine rests for 3 after each job",
  model: (_, math) => ({
    run([{ size }], _memories, start) {
      const end = math.add(start, size);
      return { start, end, free: math.add(end, math.of(3)) };
    },
  }),
});
const PLUGINS = [...BUILT_IN, cooling];
const compile = (problem, plugins = PLUGINS) => compileWith(problem, plugins);

const small = { maxJobs: 3, horizon: 2 };
const PROBLEMS = {
  breaks: { environment: "breaks", breaks: [{ machine: 0, from: 6, to: 8 }], sizes: ["1/2", 3] },
  setups: { environment: "setups", types: [{ size: 1 }, { size: 1, weight: 4, family: 1 }] },
  rigid: {
    environment: "rigid",
    machines: 2,
    types: [{ size: 4 }, { size: 1, weight: 5, width: 2 }],
  },
  batch: { environment: "batch", sizes: [2, 4] },
  cooling: { environment: "cooling", sizes: [1, 2] },
};

// Its helper has no types that the context could give, and its parameter tries to end a comment.
const awkward = defineModel({
  name: "awkward",
  summary: "",
  parameters: {
    notes: listField("", Schema.String, "texts"),
    slow: listField("", whole(0, 9), "numbers"),
  },
  defaults: { notes: ["*/ throw 1; /* `${0}`"], slow: [1] },
  model: ({ slow }, math) => {
    const twice = (time) => math.add(time, time);
    return {
      memory: (machine) => slow.includes(machine),
      run: (jobs, memories, start) => ({
        start,
        end: math.add(start, memories[0] ? twice(jobs[0].size) : jobs[0].size),
      }),
    };
  },
});

test("the module of each model passes a strict compiler", async () => {
  const modules = {};
  for (const [name, problem] of Object.entries(PROBLEMS)) {
    modules[name] = (await compile({ ...small, ...problem })).code;
    expect(modules[name]).not.toMatch(/@ts-|^import /m);
  }
  const { code, module } = await compile({ ...small, environment: "awkward", sizes: [1] }, [
    awkward,
  ]);
  expect(module.environment.parameters.notes).toEqual(["*/ throw 1; /* `${0}`"]);
  expect(errorsUnderTscInit({ ...modules, awkward: code })).toEqual([]);
});

/** Every decision of a run, in which `between` may swap the dispatcher before each call. */
function decisions(dispatcher, jobs, between = (same) => same) {
  const [made, coming] = [[], [...jobs]];
  for (let until = Infinity; coming.length > 0 || until < Infinity;) {
    const now = Math.min(until, coming[0]?.release ?? Infinity);
    while (coming[0]?.release === now) (dispatcher = between(dispatcher)).submit(coming.shift());
    const decision = (dispatcher = between(dispatcher)).decide(now);
    made.push({ now, ...decision, certified: dispatcher.certified });
    ({ until } = decision);
  }
  return made;
}

test.each([
  ["setups", [{ size: 1 }, { size: 1, weight: 4, family: 1 }, { size: 1 }]],
  ["rigid", [{ size: 4 }, { size: 1, weight: 5, width: 2 }, { size: 4 }]],
  ["batch", [{ size: 2 }, { size: 4 }, { size: 2 }]],
  ["cooling", [{ size: 1 }, { size: 2 }, { size: 1 }]],
])(
  "on %s a restored dispatcher goes on as the saved one, in its class and outside",
  async (name, types) => {
    const { module } = await compile({ ...small, ...PROBLEMS[name] });
    const inside = types.map((type, release) => ({ id: `${release}`, release, ...type }));
    const restored = (old) => module.createDispatcher({ restore: old.save() });
    for (const jobs of [inside, [...inside, { id: "stranger", release: 2.5, size: 7 }]]) {
      const straight = decisions(module.createDispatcher(), jobs);
      expect(decisions(module.createDispatcher(), jobs, restored)).toEqual(straight);
      expect(straight.at(-1).certified).toBe(jobs === inside);
      expect(new Set(module.schedule(jobs).map(({ job }) => job)).size).toBe(jobs.length);
    }
  },
);

test("outside its class a dispatcher still keeps the model", async () => {
  const { module } = await compile({ ...small, ...PROBLEMS.breaks });
  const jobs = [{ id: "a", release: 5, size: 2 }];
  expect(module.schedule(jobs)).toEqual([{ job: "a", machine: 0, start: 8, end: 10 }]);
});

test("with awaitFinish a batch keeps its machine until its last job is reported", async () => {
  const { module } = await compile({ ...small, ...PROBLEMS.batch });
  const dispatcher = module.createDispatcher({ awaitFinish: true });
  for (const id of ["a", "b", "c"]) dispatcher.submit({ id, release: 0.5, size: 1 });
  expect(dispatcher.decide(0.5)).toEqual({ running: [["a", "b"]], until: Infinity });
  dispatcher.finish("a", 3);
  expect(dispatcher.decide(3).running).toEqual(["b"]);
  dispatcher.finish("b", 4);
  expect(dispatcher.decide(4).running).toEqual(["c"]);
});

test("a job that is too wide, and a unit of time, are refused", async () => {
  const { module } = await compile({ ...small, ...PROBLEMS.rigid });
  expect(() => module.schedule([{ id: "a", release: 0, size: 1, width: 3 }])).toThrow(/width is 3/);
  expect(() => module.createDispatcher({ timeUnit: 60 })).toThrow(/timeUnit is not offered/);
});

const pick = (items, random) => items[Math.floor(random() * items.length)];
const typesOf = ({ types, sizes }) => types ?? sizes.map((size) => ({ size: Number(size) || 0.5 }));

/** Lists of up to three jobs of a problem's class. */
function instancesOf(problem) {
  const random = seedrandom("instances");
  return Array.from({ length: 100 }, (_, index) =>
    Array.from({ length: 1 + (index % 3) }, (_, id) => ({
      id: `${id}`,
      release: pick([0, 1, 2], random),
      weight: 1,
      ...pick(typesOf(problem), random),
    })),
  );
}

const endOf = (segments, id) => segments.find(({ job }) => job === id).end;
const costOf = (segments, jobs) =>
  jobs.reduce((sum, { id, weight }) => sum + weight * endOf(segments, id), 0);

test.each(Object.keys(PROBLEMS))("on %s each job is done or cancelled once", async (name) => {
  const { module } = await compile({ ...small, ...PROBLEMS[name] });
  const jobOf = (random) => pick(typesOf(PROBLEMS[name]), random);
  for (let seed = 0; seed < 8; seed++) {
    const options = { awaitFinish: true, jobOf, isModel: true };
    mixCalls(module.createDispatcher, module.machines, `${name} ${seed}`, options);
  }
});

test.each(Object.keys(PROBLEMS))("on %s a close never costs more, nor the proof", async (name) => {
  const { module } = await compile({ ...small, ...PROBLEMS[name] });
  const gains = instancesOf(PROBLEMS[name]).map((jobs) => {
    const coming = jobs.toSorted((a, b) => a.release - b.release);
    const closing = (old) => {
      const dispatcher = module.createDispatcher({ restore: old.save() });
      const submit = dispatcher.submit.bind(dispatcher);
      dispatcher.submit = (job) => (submit(job), job === coming.at(-1) && dispatcher.close());
      return dispatcher;
    };
    expect(decisions(module.createDispatcher(), coming, closing).at(-1).certified).toBe(true);
    const [open, closed] = [false, true].map((close) => module.schedule(jobs, { close }));
    return costOf(open, jobs) - costOf(closed, jobs);
  });
  expect(Math.min(...gains)).toBe(0);
  // The other maps never wait.
  if (name === "rigid") expect(Math.max(...gains)).toBeGreaterThan(0);
});

test("under another objective, a close ends no job later", async () => {
  const { module } = await compile({ ...small, ...PROBLEMS.rigid, objective: "makespan" });
  for (const jobs of instancesOf(PROBLEMS.rigid)) {
    const [open, closed] = [false, true].map((close) => module.schedule(jobs, { close }));
    for (const { id } of jobs) expect(endOf(closed, id)).toBeLessThanOrEqual(endOf(open, id));
  }
});

test("a suspension frees all machines of a wide job, which others then pass", async () => {
  const { module } = await compile({ ...small, ...PROBLEMS.rigid });
  const dispatcher = module.createDispatcher();
  dispatcher.submit({ id: "wide", release: 0.5, size: 2, weight: 9, width: 2 });
  dispatcher.submit({ id: "narrow", release: 0.5, size: 2 });
  expect(dispatcher.decide(0.5).running).toEqual(["wide", "wide"]);
  expect(dispatcher.whyUncertified).toBe('job "wide" is not of the class');
  dispatcher.suspend(0, 1);
  expect(dispatcher.decide(1)).toEqual({ running: [null, "narrow"], until: 3 });
  expect(dispatcher.decide(3)).toEqual({ running: [null, null], until: Infinity });
  dispatcher.resume(0, 4);
  expect(dispatcher.decide(4)).toEqual({ running: ["wide", "wide"], until: 6 });
});

test.each([
  ["a suspension", (dispatcher) => (dispatcher.suspend(0, 1), dispatcher.resume(0, 1))],
  ["a cancelled job", (dispatcher) => dispatcher.cancel("a", 1)],
])("after %s a machine is set up again", async (_, breakOff) => {
  const { module } = await compile({ ...small, ...PROBLEMS.setups });
  const dispatcher = module.createDispatcher();
  for (const id of ["a", "b"]) dispatcher.submit({ id, release: 0.5, size: 2 });
  const withSetup = dispatcher.decide(0.5).until - 0.5;
  expect(withSetup).toBeGreaterThan(2);
  breakOff(dispatcher);
  expect(dispatcher.decide(1).until).toBe(1 + withSetup);
});

test.each([
  ["ends early", 1, (dispatcher) => dispatcher.finish("a", 1)],
  ["ends late", 9, (dispatcher) => dispatcher.finish("a", 9)],
  ["is cancelled", 1, (dispatcher) => dispatcher.cancel("a", 1)],
  ["is broken off", 1, (dispatcher) => (dispatcher.suspend(0, 1), dispatcher.resume(0, 1))],
])("if a job %s, its machine rests from then on, also once restored", async (_, now, stop) => {
  const { module } = await compile({ ...small, ...PROBLEMS.cooling });
  const first = module.createDispatcher({ awaitFinish: true });
  for (const id of ["a", "b"]) first.submit({ id, release: 0.5, size: 2 });
  first.decide(0.5);
  stop(first);
  const dispatcher = module.createDispatcher({ restore: first.save() });
  expect(dispatcher.decide(now)).toEqual({ running: [null], until: now + 3 });
  expect(dispatcher.decide(now + 3).running).not.toEqual([null]);
});

test("once sizes are guesses, a short job uses a machine that waits for a wide one", async () => {
  const { module } = await compile({ ...small, ...PROBLEMS.rigid });
  const dispatcher = module.createDispatcher({ awaitFinish: true });
  for (const size of [1, 9]) dispatcher.submit({ id: `${size}`, release: 0.5, size });
  dispatcher.decide(0.5);
  dispatcher.submit({ id: "wide", release: 1, size: 1, weight: 99, width: 2 });
  dispatcher.submit({ id: "long", release: 1, size: 9, weight: 9 });
  dispatcher.submit({ id: "short", release: 1, size: 2 });
  dispatcher.finish("1", 1);
  expect(dispatcher.decide(1).running).toEqual(["short", "9"]);
});
