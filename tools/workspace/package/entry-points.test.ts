// What the built package exports, as its users see it.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { Node, Project } from "ts-morph";
import { afterAll, describe, expect, test } from "vitest";
import { LIBRARY, root } from "./options.js";

const TYPES =
  "AsyncPolicyModule AuditOptions AuditResult Certificate Decision Dispatcher EnqueuedJob Exact GenerateOptions Job MachineFields Machines PluginOptions Policy PolicyModule PolicyOptions Problem QueueModule Replay RhostarError SearchOptions SearchResult Segment SimulateOptions Verdict VerifyOptions WaitingJob";

/** Every name here was released, and must stay. A name that is added is a promise too. */
const RELEASED = {
  index: `${TYPES} assertRatio audit generate search simulate verify`,
  effect: `${TYPES} audit generate search simulate verify`,
  plugin:
    "Amount Arithmetic Board DONE Durations FamilyDefinition Field Fields Fraction Given InModel JobClass Machines Memory ModelDefinition NonNegative ObjectiveDefinition Offers OperationModel Plugin PluginDefinition Positive Rules amountField countField defineModel defineObjective definePlugin exact listField listOf machineCount recordOf standardRules switchField whole withSpeeds",
  testkit: "testEnvironment",
};

const project = new Project({
  tsConfigFilePath: "tsconfig.json",
  skipAddingFilesFromTsConfig: true,
});
// All at once, since a file that is added later makes the compiler start over.
project.addSourceFilesAtPaths(Object.values(LIBRARY));
const exportsOf = (entry) => project.getSourceFileOrThrow(LIBRARY[entry]).getExportedDeclarations();

test.each(Object.keys(LIBRARY))("%s exports what was released", (entry) => {
  expect([...exportsOf(entry).keys()].sort()).toEqual(RELEASED[entry].split(" "));
});

const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Saves an example as a module that imports the built package. */
function moduleOf(name, example) {
  const { resolve } = createRequire(join(root, "package.json"));
  const code = transformSync(example, { loader: "ts" }).code.replace(
    /from "(rhostar[^"]*|effect)"/g,
    (_, specifier) => `from "${pathToFileURL(resolve(specifier))}"`,
  );
  writeFileSync(join(folder, `${name}.mjs`), code);
  return pathToFileURL(join(folder, `${name}.mjs`)).href;
}

for (const entry of Object.keys(LIBRARY)) {
  for (const [name, [declaration]] of exportsOf(entry)) {
    if (!Node.isFunctionDeclaration(declaration)) continue;
    const comment = declaration.getJsDocs().at(-1)?.getInnerText() ?? "";
    const [, example = ""] = /@example\n```ts\n([^]*?)```/.exec(comment) ?? [];
    const run = () => import(moduleOf(`${entry}-${name}`, example));

    describe(`${name} of ${entry}`, async () => {
      test("has an example that calls it", () => expect(example).toContain(`${name}(`));
      // The testkit's example declares tests, which can only be done before any has run.
      if (entry === "testkit") return void (await run());
      test("its example holds", async () => {
        expect(example).toMatch(/\bassert\.\w+\(/);
        await run();
      });
    });
  }
}
