import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Every file of the workspace that git does not ignore. */
export const FILES = execFileSync("git", ["ls-files", "-co", "--exclude-standard"], {
  encoding: "utf8",
})
  .split("\n")
  .filter((file) => existsSync(file));

export const isTest = (file) => /\.test(-helper)?\.ts$/.test(file);

export function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
  return importedFiles.map(({ fileName }) => fileName);
}

export const PROJECTS = FILES.filter((file) => file.endsWith("/package.json")).map((file) => {
  const folder = posix.dirname(file);
  return {
    ...readJson(file),
    folder,
    references: readJson(`${folder}/tsconfig.json`).references ?? [],
    code: FILES.filter((own) => own.startsWith(`${folder}/`) && /\.[jt]sx?$/.test(own)),
  };
});

/** The package that an import names. The public entry points stand for the projects behind them. */
export function packageOf(specifier) {
  const [entry] = readJson("tsconfig.base.json").compilerOptions.paths[specifier] ?? [];
  if (entry) return PROJECTS.find(({ folder }) => entry.startsWith(`./${folder}/`)).name;
  return /^(?!node:|\.)(@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
}
