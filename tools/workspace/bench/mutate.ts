import { exact } from "@rhostar/core";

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

const STEPS = ["1", "-1", "1/2", "-1/2", "1/100", "-1/100", "1e-20", "-1e-20"];

function isObject(value: Json): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The certificate in a text, with one to three changes, mostly to its proof. */
export function mutate(text: string, random: () => number): JsonObject {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const copy: JsonObject = JSON.parse(text);
  const { problem, class: jobClass, nodes, boxes, instances, states, rule } = copy;

  function changed(value: Json, others: readonly Place[]): Json {
    if (random() < 0.1) return structuredClone(pick(others).value);
    if (Array.isArray(value)) {
      const at = Math.floor(random() * value.length);
      const twice = value.toSpliced(at, 0, structuredClone(value.at(at) ?? 0));
      return pick([value.toSpliced(at, 1), value.toReversed(), twice, []]);
    }
    if (typeof value === "boolean") return !value;
    if (typeof value === "object" || !/^-?\d/.test(String(value))) return pick([0, 1, null]);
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
    if (where < 0.1 && isObject(problem) && isObject(jobClass)) {
      const field = pick(Object.keys(SHARED).filter((name) => name in jobClass));
      problem[field] = jobClass[field] = pick(SHARED[field]);
      continue;
    }
    const part =
      where < 0.2 ? pick([problem, jobClass]) : (nodes ?? boxes ?? instances ?? states ?? rule);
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
