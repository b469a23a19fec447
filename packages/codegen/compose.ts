import type { Table } from "@rhostar/runtime";
import { closable, exportsOf } from "./exports.ts";
import { fold } from "./fold.ts";
import { legendOf } from "./legend.ts";
import { join, link } from "./link.ts";
import { listingOf } from "./listing.ts";
import { literalOf } from "./literal.ts";
import type { Compiler } from "./rewrite.ts";
import { sourceOf, sourcesFrom } from "./runtime-sources.ts";
import { factsOf, type Traits, traitsOf } from "./traits.ts";

const EXPORTED = ["interface.ts", "options.ts"];
const ENTRIES = [
  "map/table.ts",
  "map/dispatcher.ts",
  "drive.ts",
  "map/listing.ts",
  "closing/closable.ts",
];

const SCHEDULE = `const dispatcher = createDispatcher({ ...options, awaitFinish: false, restore: undefined });
  return drive(dispatcher, withDistinctIds(jobs), options?.close);`;

/**
 * The code of a map's module: its exports, as much of the runtime as they need, and the table.
 *
 * @param isLinear Whether its objective is the weighted sum of completion times, but for a constant.
 */
export function compose(compiler: Compiler, table: Table, isLinear = true): string {
  const create = closable("TABLE", "new MapDispatcher(TABLE, options)", isLinear);
  const traits = traitsOf(table);
  return link(compiler, [
    ...EXPORTED.map((path) => ({ text: sourceOf(path), exported: true })),
    { text: exportsOf(table.machines, create, SCHEDULE), exported: true },
    { text: runtimeFor(compiler, traits) },
    { text: constantOf(table, traits) },
  ]);
}

/** Folding takes most of the time, and there are only a few dozen sets of traits. */
const runtimes = new Map<string, string>();
let unfolded: string | undefined;

function runtimeFor(compiler: Compiler, traits: Traits): string {
  const key = JSON.stringify(traits);
  // One text, as a type that is dropped in one file must leave the unions of the others.
  unfolded ??= join(compiler, sourcesFrom(ENTRIES, EXPORTED));
  const runtime = runtimes.get(key) ?? fold(compiler, unfolded, factsOf(traits));
  runtimes.set(key, runtime);
  return runtime;
}

/** A listing holds digits, punctuation and our own words only, so it needs no escapes. */
function constantOf(table: Table, traits: Traits): string {
  const { fingerprint, machines, calendar, types, states } = table;
  return `${legendOf(traits)}
const TABLE: Table = {
  fingerprint: ${literalOf(fingerprint)},
  machines: ${literalOf(machines)},
  calendar: ${literalOf(calendar)},
  types: [
${types.map((type, index) => `    ${literalOf(type)}, // type ${index}`).join("\n")}
  ],
  states: statesOf(\`
${listingOf(states)}
\`),
};`;
}
