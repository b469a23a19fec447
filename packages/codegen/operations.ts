import type { ClassMap } from "@rhostar/checker";
import { approximate, type LoadedModel, mapFractions } from "@rhostar/core";
import type * as Morph from "ts-morph";
import { exportsOf } from "./exports.ts";
import { link } from "./link.ts";
import { literalOf } from "./literal.ts";
import { operationListingOf, operationTableOf } from "./operation-table.ts";
import { sourceOf, sourcesFrom } from "./runtime-sources.ts";
import { machinesOf } from "./table.ts";

const EXPORTED = ["interface.ts", "operations/interface.ts", "options.ts"];

const CREATE = "return new MapOperator(TABLE, MODEL_MACHINES, options);";
const SCHEDULE = `const offline = { ...options, awaitFinish: false, restore: undefined };
  return operate(new MapOperator(TABLE, MODEL_MACHINES, offline), jobs);`;

const LEGEND = `/**
 * The map. At each date, the row of the current state for the jobs that arrive says what to do. A
 * row numbers its jobs from 0: those that the state holds, then the new ones.
 *
 *     when type 0, type 2                One job of each of these \`types\` arrives.
 *     with odds 0.25                     The probability of this row among those for its batch.
 *     run jobs 0 1 on machine 1 from 2   One operation. The model says when it ends.
 *     keep jobs 0 2                      The next state holds these, as its jobs 0 and 1.
 *     go to state 7                      The state at the next date.
 *     done                               The class has no more jobs to come.
 */`;

/** The fields that a model adds to a job, each with its default or `null`. */
export function jobDefaultsOf(model: LoadedModel): Record<string, number | null> {
  const { jobFields, jobDefaults } = model;
  return Object.fromEntries(
    Object.keys(jobFields).map((name) => [
      name,
      Object.hasOwn(jobDefaults, name) ? approximate(jobDefaults[name]) : null,
    ]),
  );
}

/** The code of a module for a model's map: its exports, the runtime, the model, and the table. */
export function composeOperations(morph: typeof Morph, map: ClassMap, model: LoadedModel): string {
  const { environment, ...machines } = machinesOf(map.class);
  const { fingerprint, dates, types, states } = operationTableOf(map);
  const defaults = jobDefaultsOf(model);
  const fields = Object.entries(defaults).map(([name, value]) =>
    value === null
      ? `  readonly ${name}: number;\n`
      : `  /** ${value} if left out. */\n  readonly ${name}?: number;\n`,
  );
  const exported = `${exportsOf(machines, CREATE, SCHEDULE, "OperationDispatcher")}

/** The model that they follow. */
export const environment: NamedModel = ${literalOf(environment)};`;
  const [publicTypes, ...otherTypes] = EXPORTED.map(sourceOf);
  const withFields = publicTypes.replace(/weight\?: number;\r?\n/, `$&${fields.join("")}`);
  const code = link(morph.ts, [
    ...[withFields, ...otherTypes].map((text) => ({ text, exported: true })),
    { text: exported, exported: true },
    ...sourcesFrom(["operations/dispatcher.ts"], EXPORTED),
    {
      text: `const MODEL_MACHINES: ModelMachines = {
  ...machines,
  environment,
  model: createModel(DOUBLES),
  jobFields: ${literalOf(defaults)},
};

${LEGEND}
const TABLE: OperationTable = {
  fingerprint: ${literalOf(fingerprint)},
  dates: ${literalOf(dates)},
  types: [
${types.map((type, index) => `    ${literalOf(type)}, // type ${index}`).join("\n")}
  ],
  states: operationStatesOf(\`
${operationListingOf(states)}
\`),
};`,
    },
  ]);
  // The plugin's text is added last, so that the linker takes none of its names for one of ours.
  return `${code}\n${modelCode(morph, model)}`;
}

/**
 * The model's function, as the plugin's compiler left it: without types. Most of them follow from the
 * context. A line where they do not is excused, so that the module passes a strict compiler.
 */
function modelCode({ Project, ts }: typeof Morph, model: LoadedModel): string {
  const parameters = literalOf(mapFractions(model.parameters, approximate));
  const traits = ["size", ...Object.keys(model.jobFields)].map((name) => `${name}: number`);
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      lib: ["lib.es2020.d.ts"],
      target: ts.ScriptTarget.ES2020,
      strict: true,
      exactOptionalPropertyTypes: true,
      noImplicitReturns: true,
      noPropertyAccessFromIndexSignature: true,
      noUncheckedIndexedAccess: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
    },
  });
  const types = sourceOf("operations/model.ts")
    .replace(/^export /gm, "")
    .replace(/^import .*/gm, "");
  project.createSourceFile("types.ts", types);
  const file = project.createSourceFile(
    "model.ts",
    `/** The plugin's model, with the parameters of the problem. */
function createModel(doubles: typeof DOUBLES): ModelRules {
const given = ${parameters};
type Rules = ModelRules<JobTraits & { ${traits.join("; ")} }>;
const create: (parameters: typeof given, math: typeof doubles) => Rules = ${model.source};
return create(given, doubles);
}
`,
  );
  file.formatText({ indentSize: 2 });
  const doubted = file.getPreEmitDiagnostics().flatMap((diagnostic) => {
    const node = file.getDescendantAtPos(diagnostic.getStart() ?? 0);
    const line = diagnostic.getLineNumber() ?? 0;
    // A comment inside a template would become part of its text.
    const template = node?.getFirstAncestorByKind(ts.SyntaxKind.TemplateExpression);
    return template && template.getStartLineNumber() < line ? [] : [line];
  });
  const lines = file.getFullText().split("\n");
  const excuse = (line: string): string => `${/^ */.exec(line)?.[0]}// @ts-ignore\n${line}`;
  return lines.map((line, index) => (doubted.includes(index + 1) ? excuse(line) : line)).join("\n");
}
