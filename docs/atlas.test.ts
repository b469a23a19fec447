// Writes the tables and sources of reference/atlas.md, and the picture of the README, from the atlas. `npm run generate` updates them.
import { readFileSync } from "node:fs";
import { ATLAS, describeSetting } from "@rhostar/methods/atlas";
import { exact } from "@rhostar/core";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { intervalChart } from "./interval-chart.test-helper.ts";

const table = (header, rows) =>
  [header, header.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const cut = ({ ratio }) => exact(ratio).floor(4).valueOf().toFixed(4);
const raise = ({ ratio }) => exact(ratio).ceil(4).valueOf().toFixed(4);

/** A setting in few words: "two identical machines, weighted" is "two identical". */
const brief = (words) =>
  words.replace("any number of", "m").replace(" machines", "").replace(", weighted", "");

const boundsOf = (title, preemptive) =>
  table(
    [title, "Published", "Our lower", "Our upper"],
    ATLAS.filter(({ setting }) => setting.preemptive === preemptive).map(
      ({ name, problem, published, certified, guaranteed, comparison }) => [
        brief(problem).replace(", preemptive", ""),
        `${published.lower?.ratio ?? "1"}–${published.upper.ratio}`,
        certified
          ? `[${cut(certified)}](../../packages/methods/atlas/certificates/${name}.json)${comparison.startsWith("not comparable") ? "†" : ""}`
          : "none",
        guaranteed
          ? `[${raise(guaranteed)}](../../packages/methods/atlas/maps/${guaranteed.map}.json)`
          : "none",
      ],
    ),
  );
const bounds = `${boundsOf("Without preemption", false)}\n\n${boundsOf("With preemption", true)}`;

const cited = new Set(ATLAS.flatMap(({ published }) => Object.values(published).filter(Boolean)));
const credit = ({ source, caveat = "" }) => `${source}. ${caveat}`.trim();
const sources = [...new Set([...cited].map(credit))]
  .map((text) => {
    const own = [...cited].filter((bound) => credit(bound) === text);
    const settingOf = ({ setting }) => brief(describeSetting(setting));
    const figures = [...new Set(own.map(settingOf))].map((setting) => {
      const sides = own.filter((bound) => settingOf(bound) === setting);
      return `${sides.map(({ side, ratio }) => `${side} ${ratio}`).join(", ")} (${setting})`;
    });
    return `- ${figures.join(", ")}: ${text}`;
  })
  .join("\n");

test("the tables and the sources in the manual are those of the atlas", async () => {
  const path = "docs/reference/atlas.md";
  const filled = readFileSync(path, "utf8").replace(
    /(<!-- generated: (\w+) -->)[^]*?(<!-- end -->)/g,
    (_, start, name, end) => `${start}\n\n${{ bounds, sources }[name]}\n\n${end}`,
  );
  const text = await format(filled, { ...(await resolveConfig(path)), filepath: path });
  await expect(text).toMatchFileSnapshot("reference/atlas.md");
});

const MAIN_ROWS = {
  single: "One machine",
  "two-identical": "Two identical machines",
  "three-identical": "Three identical machines",
  "eight-identical": "Eight identical machines",
  "two-related": "Two machines of speeds 1 and 2",
  "two-unrelated": "Two unrelated machines",
  "single-preemptive": "One machine, with preemption",
  "two-identical-preemptive-weighted": "Two identical machines, with preemption",
};

/** A lower bound is better above the published one, and an upper bound below it. */
function verdictOf(comparison, betterSide) {
  const [side] = /^(above|below)/.exec(comparison) ?? [];
  return side && (side === betterSide ? "better" : "worse");
}

test("the picture in the README is that of the atlas", async () => {
  const rows = Object.entries(MAIN_ROWS).map(([name, label]) => {
    const { published, certified, guaranteed, comparison, upperComparison } = ATLAS.find(
      (row) => row.name === name,
    );
    return {
      label,
      published: [published.lower?.ratio, published.upper.ratio],
      ours: [cut(certified), raise(guaranteed)].map((figure) => String(Number(figure))),
      verdicts: [verdictOf(comparison, "above"), verdictOf(upperComparison, "below")],
    };
  });
  await expect(intervalChart(rows)).toMatchFileSnapshot("bounds.svg");
});

test("the README repeats only figures that are certified", () => {
  const quoted = [
    ...readFileSync("README.md", "utf8").matchAll(
      /\[(\d\.\d+)\]\(packages\/methods\/atlas\/(\w+)\/(.*?)\.json\)/g,
    ),
  ];
  expect(quoted).not.toHaveLength(0);
  for (const [, figure, folder, name] of quoted) {
    const { certified, guaranteed } = ATLAS.find((row) => row.name === name);
    expect(figure).toBe(folder === "maps" ? raise(guaranteed) : cut(certified));
  }
});
