import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseCertificate } from "@rhostar/checker";
import { approximate, statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { Effect } from "effect";
import { transformSync } from "esbuild";
import { onTestFinished } from "vitest";
import { parse } from "yaml";
import { search } from "../scheme/search.ts";
import { generate } from "./generate.ts";

export const solve = (problem, valueOnly = false, plugins = BUILT_IN) =>
  Effect.runPromise(search(statementFrom(problem), { plugins, valueOnly }));

/** The manual's problems of one kind: one for each of the six environments. */
export function examples(kind) {
  const folder = "docs/examples/problems";
  const names = readdirSync(folder).filter((name) => name.endsWith(`-${kind}.yaml`));
  return names.map((name) => parse(readFileSync(join(folder, name), "utf8")));
}

/** Several tests may want the module of one problem. Each still loads a copy of its own. */
const generated = new Map();

async function generateFor(problem, plugins) {
  const result = await solve(problem, false, plugins);
  const map = Effect.runSync(parseCertificate(result.proofs.map, "map"));
  const code = await Effect.runPromise(generate(map, { version: "0.0.0", families: plugins }));
  return { plugins, code, jobClass: map.class, upper: approximate(result.upper) };
}

/** Solves a problem, and loads its dispatcher from a folder with nothing else in it. */
export async function compile(problem, plugins = BUILT_IN) {
  const key = JSON.stringify(problem);
  if (generated.get(key)?.plugins !== plugins) {
    generated.set(key, await generateFor(problem, plugins));
  }
  const { code, jobClass, upper } = generated.get(key);
  const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "dispatcher.mjs");
  writeFileSync(file, transformSync(code, { loader: "ts" }).code);
  const module = await import(pathToFileURL(file).href);
  return { code, folder, module, jobClass, upper };
}

export const asJobs = (instance, { speeds }) =>
  instance.map(({ release, durations, weight }, index) => ({
    id: `job ${index}`,
    release: approximate(release),
    size: speeds
      ? approximate(durations[0].mul(speeds[0]))
      : durations.map((duration) => duration && approximate(duration)),
    weight: approximate(weight),
  }));

export const costOf = ({ schedule, machines }, jobs, options) =>
  costOfSegments(schedule(jobs, options), jobs, machines);

/** The cost of a schedule, once it is seen to be feasible and complete. This runs too often for `expect`. */
export function costOfSegments(segments, jobs, machines) {
  const overlap = (a, b) => a !== b && a.start < b.end && b.start < a.end;
  const clash = (a, b) => (a.machine === b.machine || a.job === b.job) && overlap(a, b);
  assert(!segments.some((a) => segments.some((b) => clash(a, b))), "two segments clash");
  return jobs.reduce((cost, { id, release, size, weight }) => {
    const own = segments.filter(({ job }) => job === id);
    const duration = (machine) =>
      machines.speeds ? size / machines.speeds[machine] : size[machine];
    const done = own.reduce(
      (sum, s) => sum + (duration(s.machine) ? (s.end - s.start) / duration(s.machine) : 1),
      0,
    );
    assert(typeof own[0].start === "number" && own[0].start >= release, `${id} starts early`);
    const resolution = Math.min(...own.map((s) => duration(s.machine))) || 1;
    const instant = duration(own.at(-1).machine) === 0;
    const error = instant ? 0 : Math.abs(done - 1);
    assert(error <= 1e-9 + (1e-14 * own.at(-1).end) / resolution, `${done} of ${id} is done`);
    assert.equal(machines.preemptive || own.length === 1, true, `${id} is preempted`);
    return cost + weight * own.at(-1).end;
  }, 0);
}

export function isCertified({ createDispatcher }, jobs) {
  const dispatcher = createDispatcher();
  const coming = jobs.toSorted((a, b) => b.release - a.release);
  for (let until = Infinity; coming.length > 0 || until < Infinity;) {
    const now = Math.min(until, coming.at(-1)?.release ?? Infinity);
    while (coming.at(-1)?.release === now) dispatcher.submit(coming.pop());
    ({ until } = dispatcher.decide(now));
  }
  return dispatcher.certified;
}
