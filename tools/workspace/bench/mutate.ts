import { exact, withExponent } from "@rhostar/core";
import { OBJECTIVES } from "./tiny-plugins.ts";

type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [name: string]: Json;
}

/** A value in a document, and where it is. */
interface Place {
  readonly value: Json;
  readonly holder: Json[] | JsonObject;
  readonly key: string | number;
}

/** The fields that a problem and its class both have. To change only one is refused at once. */
const SHARED: Readonly<Record<string, readonly Json[]>> = {
  environment: ["Identical", " identical", "RELATED", "unrelated"],
  machines: [1, 2, 3],
  maxJobs: [1, 2, 3],
  preemptive: [true, false],
  splits: [1, 2],
  window: [2, 3, 4],
};

/** The same for the parameters of models, which a class has under `model`. */
const PARAMETERS: Readonly<Record<string, readonly Json[]>> = {
  breaks: [[], [{ machine: 0, from: 1, to: 2 }], [{ machine: 0, from: 2, to: 5 }]],
  capacity: [1, 2, 3],
  setup: [0, "1/2", 1, 2],
};

/** What every file has. Its one other field is its proof. */
const HEADING = ["format", "version", "problem", "ratio", "class"];

const NUMBER = /^-?[\d.]+(\/\d+|e[+-]\d+)?$/;
const STEPS = ["1", "-1", "1/2", "-1/2", "1/100", "-1/100", "1e-20", "-1e-20"];

function isObject(value: Json): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The certificate in a text, with one to three changes, mostly to its proof. */
export function mutate(text: string, random: () => number): JsonObject {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const copy: JsonObject = JSON.parse(text);
  const { problem, class: jobClass } = copy;
  const proofs = Object.keys(copy).filter((field) => !HEADING.includes(field));

  /** Passes the proof off as one for another problem, with a class that agrees. */
  function restate(problem: JsonObject, jobClass: JsonObject): void {
    const parameters = isObject(jobClass.model) && jobClass.model.parameters;
    const settable = Object.keys(PARAMETERS).filter((name) => name in problem);
    const what = random();
    if (what < 0.4 && jobClass.kind === "finite") {
      const [{ name, combine, cost }, exponent] = [pick(OBJECTIVES), pick([1, 2, 3])];
      problem.objective = name;
      jobClass.objective = { name, combine, cost: withExponent(cost, exponent) };
      if (name === "completion") delete jobClass.objective;
      if (name === "power") problem.exponent = exponent;
      else delete problem.exponent;
    } else if (what < 0.7 && isObject(parameters) && settable.length > 0) {
      const field = pick(settable);
      problem[field] = parameters[field] = structuredClone(pick(PARAMETERS[field]));
    } else {
      const field = pick(Object.keys(SHARED).filter((name) => name in jobClass));
      problem[field] = jobClass[field] = pick(SHARED[field]);
    }
  }

  function changed(value: Json, others: readonly Place[]): Json {
    if (random() < 0.1) return structuredClone(pick(others).value);
    if (Array.isArray(value)) {
      const at = Math.floor(random() * value.length);
      const twice = value.toSpliced(at, 0, structuredClone(value.at(at) ?? 0));
      return pick([value.toSpliced(at, 1), value.toReversed(), twice, []]);
    }
    if (typeof value === "boolean") return !value;
    if (typeof value === "object" || !NUMBER.test(String(value))) return pick([0, 1, null]);
    const number = exact(value);
    const next = pick([
      number.add(exact(pick(STEPS))),
      number.add(pick([1, -1])),
      number.mul(exact(pick(["0", "1/2", "2"]))),
    ]);
    return next.d === 1n ? next.valueOf() : next.toFraction();
  }

  for (let changes = pick([1, 1, 2, 3]); changes > 0; changes--) {
    const where = random();
    if (where < 0.15 && isObject(problem) && isObject(jobClass)) {
      restate(problem, jobClass);
      continue;
    }
    const part = where < 0.25 ? pick([problem, jobClass]) : copy[pick(proofs)];
    const places = placesIn(part);
    const { value, holder, key } = pick(places);
    Reflect.set(holder, key, changed(value, places));
  }
  return copy;
}

function placesIn(holder: Json, places: Place[] = []): Place[] {
  if (typeof holder !== "object" || holder === null) return places;
  for (const [key, value] of Array.isArray(holder) ? holder.entries() : Object.entries(holder)) {
    places.push({ value, holder, key });
    placesIn(value, places);
  }
  return places;
}
