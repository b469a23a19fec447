// docs/proofs/checker.md says what a verdict rests on. These tests hold the code to that page.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { importsOf, isTest, packageOf, PROJECTS } from "./projects.test-helper.ts";

const read = (file) => readFileSync(file, "utf8");
const [, SECTION] = /^## The trusted base$([^]*?)^## /m.exec(read("docs/proofs/checker.md"));

/** What the first column of a table names, by the table's first heading. */
function stated(heading) {
  const table = SECTION.split("\n\n").find((part) => part.startsWith(`| ${heading}`));
  const cells = table.split("\n").map((row) => row.split("|")[1]);
  return cells.flatMap((cell) => Array.from(cell.matchAll(/`(.+?)`/g), ([, name]) => name)).sort();
}

const TRUSTED = PROJECTS.filter(({ nx }) => nx.tags.includes("role:trusted"));
const SOURCE = TRUSTED.flatMap(({ code }) => code).filter((file) => !isTest(file));

test("a check loads the trusted projects, all of them, and nothing else of ours", async () => {
  const { metafile } = await build({
    entryPoints: ["packages/checker/mod.ts"],
    bundle: true,
    write: false,
    metafile: true,
    external: stated("Library"),
  });
  const loaded = Object.keys(metafile.inputs);
  const hasOnlyTypes = (file) => !/^(export )?(const|function|class) /m.test(read(file));
  expect(loaded.filter((file) => !SOURCE.includes(file))).toEqual([]);
  expect(SOURCE.filter((file) => !loaded.includes(file) && !hasOnlyTypes(file))).toEqual([]);
});

test("the page names each trusted folder, and each library that those import", () => {
  const folderOf = (file) => posix.dirname(file).replace(/(\/kinds)\/.*/, "$1");
  expect(stated("Folder")).toEqual([...new Set(SOURCE.map(folderOf))].sort());

  const ours = TRUSTED.map(({ name }) => name);
  const imported = SOURCE.flatMap(importsOf).filter((specifier) => !specifier.startsWith("."));
  const libraries = new Set(imported.map((specifier) => packageOf(specifier) ?? specifier));
  expect([...libraries].filter((name) => !ours.includes(name)).sort()).toEqual(stated("Library"));
});

test("the page has its size right, to within a tenth", () => {
  const lines = SOURCE.reduce((total, file) => total + read(file).split("\n").length, 0);
  const claimed = Number(/about ([\d,]+)\slines/.exec(SECTION)[1].replace(",", ""));
  expect(Math.abs(lines / claimed - 1)).toBeLessThan(0.1);
});

test("it exports no function or constant for others alone, but for the ways into it", () => {
  const code = SOURCE.map((file) =>
    read(file).replace(/\/\*[^]*?\*\/|\/\/.*|^(import|export (type )?[{*])[^;]*;/gm, ""),
  ).join("\n");
  const words = code.match(/\w+/g);
  const names = Array.from(
    code.matchAll(/^export (?:const|function|class) (\w+)/gm),
    ([, name]) => name,
  );
  const unused = names.filter((name) => words.indexOf(name) === words.lastIndexOf(name));
  const kinds = read("packages/checker/kinds/registry.ts").match(/(?<=export \{ )\w+/g);
  expect(unused.filter((name) => !kinds.includes(name))).toEqual(["parseCertificate"]);
});
