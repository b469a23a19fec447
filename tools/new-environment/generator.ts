import { join } from "node:path";
import {
  formatFiles,
  generateFiles,
  type GeneratorCallback,
  installPackagesTask,
  offsetFromRoot,
  type Tree,
} from "@nx/devkit";

export interface Options {
  readonly name: string;
  readonly directory?: string;
}

/** `nx generate @rhostar/new-environment:plugin NAME` */
export default async function newEnvironment(
  tree: Tree,
  { name, directory }: Options,
): Promise<GeneratorCallback> {
  const folder = directory ?? `packages/environments/${name}`;
  if (tree.exists(folder)) throw new Error(`${folder} exists already. Choose another name.`);
  // The template shows a command, in which a shell must take this path for one word.
  const file = `${folder}/mod.ts`;
  generateFiles(tree, join(tree.root, "tools/new-environment/files"), folder, {
    name,
    plugin: /^[\w./@+-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`,
    up: offsetFromRoot(folder),
  });
  await formatFiles(tree);
  return () => {
    // A new workspace must be in the lock file, or `npm ci` refuses to run.
    if (/^(apps|packages|packages\/environments|tools)\/[^/]+$/.test(folder)) {
      installPackagesTask(tree, true);
    }
  };
}
