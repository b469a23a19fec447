// Holds the manual together: its links lead somewhere, its index is whole, and it stays short.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const INDEX = "docs/README.md";
const MOST_WORDS = 22_000;

const read = (page) => readFileSync(page, "utf8");

function pagesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : pagesIn(path);
    return path.endsWith(".md") ? [path] : [];
  });
}

/** A page without its fenced blocks, in which nothing is a link or a heading. */
const proseOf = (text) => text.replace(/^ *```[^]*?^ *```$/gm, "");

/** The anchors that GitHub gives to a page's headings. It numbers those that repeat. */
function anchorsOf(text) {
  const names = Array.from(proseOf(text).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{Nd}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return names.map((name, index) => {
    const earlier = names.slice(0, index).filter((other) => other === name).length;
    return earlier > 0 ? `${name}-${earlier}` : name;
  });
}

/** The relative links and pictures of a page, each with its file's path from the repository's root. */
function linksOf(page, text = read(page)) {
  const prose = proseOf(text).replace(/`[^`]*`/g, "");
  return Array.from(
    prose.matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: (\S+)/gm),
    ([, inline, defined]) => inline ?? defined,
  )
    .filter((link) => !/^[a-z]+:/i.test(link))
    .map((link) => {
      const [path, anchor] = link.split("#").map(decodeURIComponent);
      return { link, file: path ? posix.join(page, "..", path) : page, anchor };
    });
}

function isBroken({ file, anchor }) {
  if (!existsSync(file)) return true;
  return Boolean(anchor) && file.endsWith(".md") && !anchorsOf(read(file)).includes(anchor);
}

const brokenLinksOf = (page, text) =>
  linksOf(page, text)
    .filter(isBroken)
    .map(({ link }) => link);

test.each(["README.md", "CONTRIBUTING.md", ...pagesIn("docs"), ...pagesIn("packages")])(
  "every link of %s resolves",
  (page) => {
    expect(brokenLinksOf(page)).toEqual([]);
  },
);

test("a missing file or heading is found, and code is no link", () => {
  const text =
    "[a](gone.md) [b](#gone) [c](#guides) ![d](gone.svg) `[e](code)` [f](https://example.org)";
  expect(brokenLinksOf(INDEX, text)).toEqual(["gone.md", "#gone", "gone.svg"]);
  expect(anchorsOf("# With `ε`, too\n```sh\n# no\n```\n## A\n## A")).toEqual([
    "with-ε-too",
    "a",
    "a-1",
  ]);
});

test("the index lists every page", () => {
  const listed = [INDEX, ...linksOf(INDEX).map(({ file }) => file)];
  expect(pagesIn("docs").filter((page) => !listed.includes(page))).toEqual([]);
});

test(`guides and reference have under ${MOST_WORDS} words, as wc counts them`, () => {
  const pages = ["docs/guides", "docs/reference"].flatMap(pagesIn);
  expect(pages.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThan(MOST_WORDS);
});
