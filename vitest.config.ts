import { defineConfig } from "vitest/config";

const TESTING = new URL("tools/workspace/package/testing/", import.meta.url).href;

/** Nx runs the checks of large certificates as a target of their own. Without a mode, all tests run. */
const NAMES: Record<string, string | undefined> = {
  small: "!(*.large).test.ts",
  large: "*.large.test.ts",
};

export default defineConfig(({ mode }) => ({
  test: {
    include: [`{apps,packages,tools,docs}/**/${NAMES[mode] ?? "*.test.ts"}`],

    globalSetup: "tools/workspace/package/testing/before-tests.js",
    // Node loads the sources itself, through the hooks that register.js names.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: [
      `--import=${TESTING}register.js`,
      // Exact arithmetic makes much short-lived garbage.
      "--max-semi-space-size=64",
      // A test ends before deep inlining has paid for its compilation.
      "--max-inlined-bytecode-size-cumulative=200",
    ],
    maxWorkers: "100%",
    // No test changes a module, so the files of one worker may share them.
    isolate: false,
    // No test measures speed: this only ends one that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
