import { approximate, type UnrestrictedClass } from "@rhostar/core";
import {
  Closable,
  type Dispatcher,
  type OpenRule,
  type RuleOptions,
  type RuleSetup,
  StartRuleDispatcher,
} from "@rhostar/runtime";
import { closable, exportsOf } from "./exports.ts";
import { link } from "./link.ts";
import { literalOf } from "./literal.ts";
import type { Compiler } from "./rewrite.ts";
import { sourceOf, sourcesFrom } from "./runtime-sources.ts";
import { fingerprintOf, machinesOf } from "./table.ts";

const EXPORTED = ["interface.ts", "rule/options.ts"];
const ENTRIES = [
  "start-rule/rules.ts",
  "start-rule/schedule.ts",
  "rule/durations.ts",
  "drive.ts",
  "closing/closable.ts",
];

/** A proved rule in doubles and without its proof: as values to run, and as the code for them. */
export interface RuleProgram<Settings extends object> {
  /** What tells it from other rules. Saved states are tied to it, so it must not change. */
  readonly identity: unknown;
  /** What its dispatcher must know besides the machines. */
  readonly settings: Settings;
  /** An expression for each setting that is not plain data. */
  readonly code?: Readonly<Record<string, string>>;
  /** The class that runs it, and its name in the runtime or in `sources`. */
  readonly dispatcher: {
    readonly Class: new (rule: RuleSetup & NoInfer<Settings>, options?: RuleOptions) => OpenRule;
    readonly name: string;
    /** The name of a function that does what `schedule` does, quicker than by asking for decisions. */
    readonly scheduler?: string;
  };
  /** The texts of the files that it needs beyond the runtime. They may import only that and each other. */
  readonly sources?: readonly string[];
}

export function setupOf<Settings extends object>(
  { identity, settings }: RuleProgram<Settings>,
  { machines, speeds }: UnrestrictedClass,
): RuleSetup & Settings {
  return {
    fingerprint: fingerprintOf(identity),
    machines,
    speeds: speeds && speeds.map(approximate),
    ...settings,
  };
}

/** A start rule plans for the time after `close` itself, which keeps its module short. */
const closesItself = (Class: unknown): boolean => Class === StartRuleDispatcher;

/** Does what `createDispatcher` does in the rule's module. */
export function creatorOf<Settings extends object>(
  program: RuleProgram<Settings>,
  jobClass: UnrestrictedClass,
): (options?: RuleOptions) => Dispatcher {
  const { Class } = program.dispatcher;
  const rule = setupOf(program, jobClass);
  if (closesItself(Class)) return (options) => new Class(rule, options);
  const setup = { fingerprint: rule.fingerprint, machines: machinesOf(jobClass), isLinear: true };
  return (options) => new Closable(setup, () => new Class(rule, options), options?.restore);
}

/** The code of a proved rule's module: its exports, the rule, and the runtime. */
export function composeRule<Settings extends object>(
  compiler: Compiler,
  program: RuleProgram<Settings>,
  jobClass: UnrestrictedClass,
): string {
  const { dispatcher, code = {}, sources = [] } = program;
  const open = `new ${dispatcher.name}(RULE, options)`;
  const create = closesItself(dispatcher.Class) ? `return ${open};` : closable("RULE", open, true);
  const schedule = dispatcher.scheduler
    ? `return ${dispatcher.scheduler}(new ${dispatcher.name}(RULE, { origin: options?.origin }), jobs, options?.close);`
    : "return drive(createDispatcher({ origin: options?.origin }), withDistinctIds(jobs), options?.close);";
  const fields = Object.entries(setupOf(program, jobClass))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  ${name}: ${code[name] ?? literalOf(value)},\n`);
  return link(compiler, [
    ...EXPORTED.map((path) => ({ text: sourceOf(path), exported: true })),
    { text: exportsOf(machinesOf(jobClass), create, schedule), exported: true },
    // The constant calls only functions, which are hoisted.
    { text: `const RULE = {\n${fields.join("")}};` },
    ...sourcesFrom(ENTRIES, EXPORTED),
    ...sources.map((text) => ({ text })),
  ]);
}
