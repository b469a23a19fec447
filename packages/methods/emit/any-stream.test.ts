import { drive } from "@rhostar/runtime";
import fc from "fast-check";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { compile, costOfSegments } from "./compile.test-helper.ts";

const ENVIRONMENTS = [
  { machines: 2 },
  { environment: "related", speeds: [1, 2] },
  { environment: "unrelated", ineligible: true },
];
const CLASSES = [
  { sizes: [1, 3], maxJobs: 2, horizon: 3 },
  { epsilon: 1, maxJobs: 3, sizeExponents: [-2, 1], weightStep: 4 },
  { epsilon: 1, maxJobs: 2, sizeExponents: [-2, 1], weightStep: 4, window: 3, randomized: true },
];
const PROBLEMS = ENVIRONMENTS.flatMap((environment) =>
  [false, true].flatMap((preemptive) =>
    CLASSES.map((jobs) => ({
      ...environment,
      preemptive,
      ...jobs,
      ...(environment.ineligible && { maxJobs: 2 }),
    })),
  ),
);

// Mostly what the classes hold, so that the map is in charge for a while.
const tame = fc.constantFrom(0, 0.25, 0.5, 1, 1, 2, 2, 3, 4, 8, 0.37, 0.1, 1.9, 3.99);
const wild = fc.constantFrom(0, 1e-9, 1, 1e12, 1.7e9, 1.7e9 + 0.001, 1.7e12);

function jobLists({ environment }) {
  const listOf = (amount) => {
    const vector = fc
      .tuple(fc.option(amount), fc.option(amount))
      .filter(([a, b]) => a !== null || b !== null);
    const size = environment === "unrelated" ? vector : amount;
    return fc.array(
      fc.record({ release: amount, size, weight: fc.constantFrom(0, 1, 1, 1, 4, 3) }),
      { maxLength: 9 },
    );
  };
  return fc
    .oneof(listOf(tame), listOf(tame), listOf(wild))
    .map((jobs) => jobs.map((job, id) => ({ ...job, id: `${id}` })));
}

test("a schedule refuses an id that comes twice, however far apart", async () => {
  const { module } = await compile({ epsilon: 1 });
  expect(() => module.schedule([0, 100].map((release) => ({ id: "a", release, size: 1 })))).toThrow(
    /same id/,
  );
});

/** A dispatcher that is saved and restored before every call. */
function forgetful({ createDispatcher }, random) {
  let restore = createDispatcher().save();
  const call = (method) => (argument) => {
    const dispatcher = createDispatcher({ restore, random });
    const result = dispatcher[method](argument);
    restore = dispatcher.save();
    return result;
  };
  return { submit: call("submit"), decide: call("decide") };
}

test.each(PROBLEMS)(
  "any job list gets a feasible online schedule from the map of %j",
  async (problem) => {
    const { module } = await compile(problem);
    const seeded = () => ({ random: seedrandom.alea("stream") });
    const before = (segments, time) =>
      segments
        .filter(({ start }) => start < time)
        .map((s) => ({ ...s, end: Math.min(s.end, time) }));
    const online = fc.property(jobLists(problem), tame, (jobs, time) => {
      const segments = module.schedule(jobs, seeded());
      costOfSegments(segments, jobs, module.machines);
      const known = jobs.filter(({ release }) => release < time);
      expect(before(segments, time)).toEqual(before(module.schedule(known, seeded()), time));
    });
    fc.assert(online, { seed: 7, numRuns: 800 });

    const resumable = fc.property(jobLists(problem), (jobs) => {
      expect(drive(forgetful(module, seeded().random), jobs)).toEqual(
        module.schedule(jobs, seeded()),
      );
    });
    fc.assert(resumable, { seed: 8, numRuns: 120 });
  },
);
