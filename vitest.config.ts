import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: { "rhostar/plugin": "@rhostar/plugin", "rhostar/testkit": "@rhostar/library/testkit" },
  },
  test: {
    include: ["{apps,packages,tools,docs}/**/*.test.ts"],

    globalSetup: "tools/workspace/package/before-tests.js",
    maxWorkers: "100%",
    // No test changes a module, so the files of one worker may share them.
    isolate: false,
    // No test measures speed: this only ends one that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
