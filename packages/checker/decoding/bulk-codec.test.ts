import { Result, Schema, SchemaAST } from "effect";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { EndlessMap } from "../kinds/endless-map/schema.ts";
import { converterOf, decodeInBulk } from "./bulk-codec.ts";

const states = EndlessMap.fields.states;
const row = { release: [[1, -1]], keep: [0], next: 0, part: [], machines: [1, 0] };
const SOUND = [
  {
    jobs: [{ age: 1, type: null, exponent: 0, left: "1/2", open: true }],
    free: [1, "3/2"],
    potential: "-1/3",
    rows: [
      { ...row, timetable: [[0, 1, 1, "3/2"]] },
      { ...row, timetable: [[0, 1, "3/2", 2, 0]], probability: "1/2" },
    ],
  },
];
const ODD = [null, true, 0, -1, 0.5, 33, 501, 2 ** 53, "1", "-1/2", "1/0", "x", [], [0], [[]], {}];

/** Replaces, removes or adds something at a random place. */
function damaged(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const placesIn = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      [holder, key],
      ...(value && typeof value === "object" ? placesIn(value) : []),
    ]);
  const copy = JSON.parse(JSON.stringify(SOUND));
  const [holder, key] = pick(placesIn(copy));
  const isList = Array.isArray(holder);
  pick([
    () => (holder[key] = pick(ODD)),
    () => (isList ? holder.pop() : Reflect.deleteProperty(holder, key)),
    () => (holder[isList ? holder.length : "further"] = pick(ODD)),
  ])();
  return copy;
}

test("it reads and writes what the schema does, and refuses what the schema refuses", () => {
  const random = seedrandom("bulk");
  const verdicts = { read: 0, refused: 0 };
  for (let trial = 0; trial < 3000; trial++) {
    const json = damaged(random);
    const wanted = Result.getOrUndefined(Schema.decodeUnknownResult(states)(json));
    expect(Result.getOrUndefined(Result.try(() => decodeInBulk(states, json)))).toEqual(wanted);
    verdicts[wanted ? "read" : "refused"]++;
    if (!wanted) continue;
    expect(JSON.stringify(converterOf(SchemaAST.flip(states.ast))(wanted))).toBe(
      JSON.stringify(Schema.encodeSync(states)(wanted)),
    );
  }
  expect(Math.min(verdicts.read, verdicts.refused)).toBeGreaterThan(300);
});
