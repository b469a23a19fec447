import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

/**
 * The licence notices of the libraries in a bundle.
 *
 * @param {readonly string[]} inputs The files that went into it, from `root`.
 * @param {string} root
 */
export async function noticesOf(inputs, root, subject = "The files in this folder contain") {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = await Promise.all(
    [...folders].sort().map((folder) => noticeOf(join(root, folder))),
  );
  const preface = `${subject} these libraries, each under its own licence.`;
  return `${[preface, ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

/** @param {string} folder */
async function noticeOf(folder) {
  const read = (/** @type {string} */ file) => readFile(join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(await read("package.json"));
  const files = (await readdir(folder)).sort();
  const own = files.filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const readme = files.find((file) => /^readme/i.test(file));
  const text =
    own.length > 0
      ? (await Promise.all(own.map(read))).join("\n")
      : readme && /^(?:#+ *)?licen[cs]e\b[^]*copyright[^]*/im.exec(await read(readme))?.[0];
  if (!text) {
    throw new Error(
      `${name} is bundled, but has no licence text in a file or its README. List it under dependencies, so that it is installed instead.`,
    );
  }
  return `${name} ${version} (${license})\n\n${text.trim()}`;
}
