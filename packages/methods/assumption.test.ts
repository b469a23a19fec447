import { parseCertificate } from "@rhostar/checker";
import { statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { Effect } from "effect";
import { defineModel, definePlugin } from "rhostar/plugin";
import { expect, test } from "vitest";
import { assumptionBehind } from "./assumption.ts";
import { generate } from "./emit/generate.ts";
import { hunt } from "./hunt/hunt.ts";
import { solve } from "./scheme/solve.ts";
import { verdictOf } from "./verdict.ts";

const pair = (name, jobs, offers) =>
  definePlugin({
    name,
    summary: name,
    parameters: {},
    machines: () => ({ count: 2, jobs }),
    offers,
  });

const plugins = [
  ...BUILT_IN,
  pair("twins", (sizes) => sizes.map((size) => [size, size]), { anyJob: true }),
  pair("halves", (sizes) => sizes.map((size) => [size, size.mul(2)])),
  pair("mixed", (sizes) => sizes.flatMap((first) => sizes.map((second) => [first, second]))),
  pair("small", (sizes) => sizes.map((size) => [size.gt(50) ? null : size, size])),
  defineModel({
    name: "plain",
    summary: "plain",
    model: (_, math) => ({
      run: ([{ size }], _memories, start) => ({ start, end: math.add(start, size) }),
    }),
  }),
];

const search = (fields, valueOnly = false) =>
  Effect.runPromise(solve(statementFrom(fields), undefined, { plugins, valueOnly }));
const read = (text) => Effect.runSync(parseCertificate(text, "proof"));
const strictly = (text) => Effect.runSync(verdictOf(read(text), plugins, true));

const FEW = { maxJobs: 2, horizon: 1 };
const listing = (size) => ({ environment: "halves", types: [{ size }, { size: 3 }], ...FEW });
const WINDOW = { epsilon: 1, window: 2, maxJobs: 2, sizeExponents: [0], randomized: true };

test.each([
  [[1, 2], true],
  [[2, 1], false],
  [[1, null], false],
])("an adversary with the job %j binds a plugin only if that makes it", async (size, isMade) => {
  const bounds = await search(listing(size));
  const verdict = isMade ? { valid: true } : { flaw: expect.stringMatching(/not known to make/) };
  expect(strictly(bounds.proofs.adversary)).toMatchObject(verdict);
  expect(strictly(bounds.proofs.map).valid).toBe(true);
  expect(assumptionBehind(bounds, plugins) === undefined).toBe(isMade);
});

test("the map of one window holds in the later ones only if durations scale", async () => {
  const { proofs } = await search({ environment: "small", ...WINDOW });
  expect(strictly(proofs.map).flaw).toMatch(/in proportion to the size/);
  expect(strictly(proofs.adversary).valid).toBe(true);
});

test.each([
  [{ environment: "twins", unrestricted: true }, /^The lower bound .* not known to make/],
  [{ environment: "small", ...WINDOW }, /^The upper bound .* in proportion/],
  [{ environment: "plain", sizes: [1, 2], ...FEW }, /^Each bound .* keeps the law/],
  [{ environment: "halves", unrestricted: true }, /^nothing/],
  [{ environment: "unrelated", unrestricted: true }, /^nothing/],
  [{ environment: "rigid", sizes: [1, 2], ...FEW }, /^nothing/],
])("even with no proofs, a search of %j says what it assumes", async (fields, assumed) => {
  expect(assumptionBehind(await search(fields, true), plugins) ?? "nothing").toMatch(assumed);
});

test.each([
  ["halves", false],
  ["mixed", true],
  ["unrelated", true],
])("a hunt on %s chooses a size for each machine only if jobs come so", (environment, mixes) => {
  const options = { plugins, seed: "1", trials: 25 };
  const { problem, proofs } = Effect.runSync(hunt(statementFrom({ environment }), options));
  expect(problem.fields.types.some(({ size }) => Array.isArray(size))).toBe(mixes);
  if (!mixes) expect(strictly(proofs.adversary).valid).toBe(true);
});

test.each([
  ["plain", true],
  ["rigid", false],
])("the header of a module for %s names what its guarantee assumes", async (environment, names) => {
  const { proofs } = await search({ environment, sizes: [1], ...FEW });
  const options = { version: "0.0.0", families: plugins };
  const [header] = (await Effect.runPromise(generate(read(proofs.map), options))).split("*/");
  expect(header.includes("Assumed: The guarantee holds only if the plugin's model")).toBe(names);
});
