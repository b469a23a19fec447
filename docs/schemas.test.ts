// Writes the JSON Schemas from those that decode the files. `npm run generate` updates them.
import { readdirSync, readFileSync } from "node:fs";
import { KINDS } from "@rhostar/checker";
import { PROBLEM_FIELDS } from "@rhostar/core";
import { related } from "@rhostar/env-related";
import { unrelated } from "@rhostar/env-unrelated";
import { CheckpointFile, ResultFile } from "@rhostar/workers";
import Ajv from "ajv/dist/2020.js";
import { Schema } from "effect";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { parse } from "yaml";

const jsonSchemaOf = (schema) => {
  const { schema: root, definitions } = Schema.toJsonSchemaDocument(schema);
  return { ...root, ...(Object.keys(definitions).length > 0 && { $defs: definitions }) };
};

const certificatesOf = (format) =>
  jsonSchemaOf(
    Schema.Union(KINDS.filter((kind) => kind.format === format).map(({ schema }) => schema)),
  );

const fields = Object.entries({
  ...PROBLEM_FIELDS,
  ...related.parameters,
  ...unrelated.parameters,
});
const SCHEMAS = {
  problem: {
    type: "object",
    description: "A plugin's parameters are further fields.",
    properties: Object.fromEntries(
      fields.map(([name, { schema, about, wanted }]) => [
        name,
        { description: `${about}. It must be ${wanted}.`, ...jsonSchemaOf(schema) },
      ]),
    ),
  },
  map: certificatesOf("rhostar-map"),
  adversary: certificatesOf("rhostar-adversary"),
  checkpoint: jsonSchemaOf(CheckpointFile),
  result: jsonSchemaOf(ResultFile),
};

test.each(Object.keys(SCHEMAS))(
  "the schema of a %s is up to date, and fits the stored files",
  async (name) => {
    const schema = {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      title: `rhostar ${name}, version 1`,
      ...SCHEMAS[name],
    };
    const path = `docs/schemas/${name}.schema.json`;
    const text = await format(JSON.stringify(schema), {
      ...(await resolveConfig(path)),
      filepath: path,
    });
    await expect(text).toMatchFileSnapshot(`../${path}`);

    const fits = new Ajv({ strictTuples: false }).compile(schema);
    const stored = readdirSync("apps/cli/v1").filter((file) => file.includes(name));
    expect(stored).not.toHaveLength(0);
    for (const file of stored) {
      const content = parse(readFileSync(`apps/cli/v1/${file}`, "utf8"));
      expect(fits(content), JSON.stringify(fits.errors)).toBe(true);
      expect(fits({ ...content, problem: 1, preemptive: 1 })).toBe(false);
    }
  },
);
