import { approximate, type UnrestrictedClass } from "@rhostar/core";
import type { EarliestStart, QueueDispatcher, StartRuleSetup } from "@rhostar/runtime";
import { exportsOf } from "./exports.ts";
import { link } from "./link.ts";
import { literalOf } from "./literal.ts";
import type { Compiler } from "./rewrite.ts";
import { sourceOf, sourcesFrom } from "./runtime-sources.ts";
import { fingerprintOf, machinesOf } from "./table.ts";

const EXPORTED = ["interface.ts", "start-rule/options.ts"];
const ENTRIES = ["start-rule/rules.ts", "start-rule/schedule.ts", "drive.ts"];

/** A start rule in doubles and without its proof: as values to run, and as the code for them. */
export interface StartRuleProgram {
  /** What tells it from other rules. Saved states are tied to it, so it must not change. */
  readonly identity: unknown;
  readonly earliestStart: EarliestStart;
  /** An expression for `earliestStart`. */
  readonly earliestStartCode: string;
  /** A class that runs it in place of the plain one, and its name in `sources`. */
  readonly dispatcher?: {
    readonly Class: new (rule: StartRuleSetup) => QueueDispatcher;
    readonly name: string;
  };
  /** The texts of the files that it needs beyond the runtime. They may import nothing else. */
  readonly sources?: readonly string[];
}

export function setupOf(
  { identity, earliestStart }: StartRuleProgram,
  { machines, speeds }: UnrestrictedClass,
): StartRuleSetup {
  return {
    fingerprint: fingerprintOf(identity),
    machines,
    speeds: speeds?.map(approximate),
    earliestStart,
  };
}

/** The code of a start rule's module: its exports, the rule, and the runtime. */
export function composeStartRule(
  compiler: Compiler,
  program: StartRuleProgram,
  jobClass: UnrestrictedClass,
): string {
  const { dispatcher, sources = [] } = program;
  const create = `return new ${dispatcher?.name ?? "StartRuleDispatcher"}(RULE, options);`;
  // Only a rule for identical machines that never interrupts can simply list its starts.
  const schedule = dispatcher
    ? "return drive(createDispatcher({ origin: options?.origin }), withDistinctIds(jobs));"
    : "return scheduleBy(RULE, jobs, options?.origin);";
  const { fingerprint, machines, speeds } = setupOf(program, jobClass);
  const constant = `const RULE: StartRuleSetup = {
  fingerprint: ${literalOf(fingerprint)},
  machines: ${machines},${speeds ? `\n  speeds: ${literalOf(speeds)},` : ""}
  earliestStart: ${program.earliestStartCode},
};`;
  return link(compiler, [
    ...EXPORTED.map((path) => ({ text: sourceOf(path), exported: true })),
    { text: exportsOf(machinesOf(jobClass), create, schedule), exported: true },
    // The constant calls only functions, which are hoisted.
    { text: constant },
    ...sourcesFrom(ENTRIES, EXPORTED),
    ...sources.map((text) => ({ text })),
  ]);
}
