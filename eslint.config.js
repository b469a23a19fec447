import js from "@eslint/js";
import nx from "@nx/eslint-plugin";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import { LAYERS, ROLES } from "./tools/workspace/layers.js";

const layers = LAYERS.map((layer, index) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: LAYERS.slice(index).map((lower) => `layer:${lower}`),
}));

const roles = Object.entries(ROLES).map(([sourceTag, onlyDependOnLibsWithTags]) => ({
  sourceTag,
  onlyDependOnLibsWithTags,
  ...(sourceTag === "role:runtime" && { bannedExternalImports: ["*"] }),
}));

const boundaries = (/** @type {object[]} */ depConstraints) => ({
  "@nx/enforce-module-boundaries": [
    "error",
    { depConstraints, allow: ["../../package.json", "../../dist/**"] },
  ],
});

const TESTS = ["**/*.test.ts", "**/*.test-helper.ts"];

export default defineConfig(
  { ignores: ["**/dist", "rhostar-out", ".nx", ".types"] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { curly: ["error", "multi-line"], eqeqeq: "error" } },
  {
    files: ["**/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly" } },
  },
  { files: ["**/*.{ts,tsx}"], plugins: { "@nx": nx }, rules: boundaries(layers) },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: {
      ...boundaries([...layers, ...roles]),
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  {
    files: ["packages/kernel/**/*.ts"],
    ignores: TESTS,
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              group: ["@rhostar/checker"],
              allowTypeImports: true,
              message: "A solver shares no code with its check.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["packages/{core,checker,paper,environments,kernel,codegen,methods,simulation}/**/*.ts"],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ group: ["node:*"], message: "Node's API belongs in the upper layers." }] },
      ],
    },
  },
);
