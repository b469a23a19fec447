import { defineModel, listField, whole } from "rhostar/plugin";
import { Schema } from "effect";
import { expect, test } from "vitest";
import { compile } from "./compile.test-helper.ts";
import { errorsUnderTscInit } from "./tsc.test-helper.ts";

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
