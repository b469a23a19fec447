// Commands that are printed for the user to paste into a shell.

/** Tags a template, whose values are paths: shell`rhostar verify ${file}`. */
export function shell(words: TemplateStringsArray, ...paths: readonly string[]): string {
  return String.raw({ raw: words }, ...paths.map((path) => shellWord(path)));
}

/** A path as a shell needs it, and so that it is not taken for a flag. */
export function shellWord(path: string, platform = process.platform): string {
  const word = path.startsWith("-") ? `./${path}` : path;
  if (platform === "win32") return /^[\w./\\:+-]+$/.test(word) ? word : `"${word}"`;
  return /^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * A command as a paragraph that stays on its line. It begins with `npx` if this run did, because
 * `rhostar` may then not be on the path.
 *
 * @param plugins The files and packages that it is to load.
 */
export function toPaste(command: string, plugins: readonly string[] = []): readonly [string] {
  const { npm_command: npm, npm_lifecycle_script: script = "" } = process.env;
  const launcher = npm === "exec" && /^["']?rhostar\b/.test(script) ? "npx " : "";
  return [launcher + command + plugins.map((source) => shell` --plugin ${source}`).join("")];
}
