// Draws two intervals for each problem, narrow enough for a phone. Their ends are given as they are to be printed.
import { exact } from "@rhostar/core";

const [WIDTH, TOP, ROW, LINE] = [420, 112, 68, 19];
const [LEFT, RIGHT] = [156, 330];
const TICKS = [1, 2, 3, 4];
const SIGNS = { better: "✓", worse: "✗" };

const STYLE = `
svg { --paper: #fff; --ink: #1c2230; --line: #dde1e7; --published: #5b6472; --ours: #1760c4; --better: #17753f; --worse: #b42318 }
@media (prefers-color-scheme: dark) { svg { --paper: #0d1117; --ink: #e3e8ef; --line: #2d3440; --published: #9ba6b5; --ours: #7db1ff; --better: #56c785; --worse: #ff8a7d } }
svg { color: var(--ink) } rect { fill: var(--paper) } .better, .worse, .title { font-weight: 600 }
${["line", "published", "ours", "better", "worse"].map((name) => `.${name} { color: var(--${name}) }`).join(" ")}
text { fill: currentColor } path { stroke: currentColor }
`;

const xOf = (ratio) =>
  Math.round(LEFT + ((exact(ratio).valueOf() - 1) / (TICKS.at(-1) - 1)) * (RIGHT - 6 - LEFT));
const text = (x, y, words, style = "", anchor = "start") =>
  `<text x="${x}" y="${y + 5}" class="${style}" text-anchor="${anchor}">${words}</text>`;

/** @param verdicts For each end: "better", "worse" or nothing. */
function interval(name, [lower, upper], y, [low, high] = []) {
  return [
    text(10, y, name, name),
    text(LEFT - 10, y, `${SIGNS[low] ?? ""} ${lower ?? "none"}`.trim(), low ?? name, "end"),
    `<path d="M${xOf(lower ?? 1)} ${y}H${xOf(upper)}" class="${name}" stroke-width="8" stroke-linecap="round"/>`,
    text(RIGHT + 14, y, `${upper} ${SIGNS[high] ?? ""}`.trim(), high ?? name),
  ].join("");
}

export function intervalChart(rows) {
  const height = TOP + ROW * rows.length - 4;
  const head = [
    text(10, 18, "Where the best competitive ratio lies", "title"),
    text(10, 40, `${SIGNS.better} better`, "better") + text(88, 40, "or"),
    text(110, 40, `${SIGNS.worse} worse`, "worse") + text(186, 40, "than the best published"),
    text(10, 59, "bound that we found. Blue: equal or not comparable."),
    text(LEFT - 14, 88, "at least", "published", "end") +
      text(RIGHT + 14, 88, "at most", "published"),
    ...TICKS.map((tick) => text(xOf(tick), 88, tick, "published", "middle")),
  ];
  const body = rows.map(({ label, published, ours, verdicts }, row) => {
    const y = TOP + ROW * row;
    const grid = TICKS.map((tick) => `M${xOf(tick)} ${y + 11}v${2 * LINE}`).join("");
    return [
      `<path d="M10 ${y - 12}H${WIDTH - 10}${grid}" class="line"/>`,
      text(10, y + 1, label, "title"),
      interval("published", published, y + LINE + 2),
      interval("ours", ours, y + 2 * LINE + 2, verdicts),
    ].join("");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" font-family="system-ui, sans-serif" font-size="14">`,
    `<style>${STYLE}</style>`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...head,
    ...body,
    "</svg>\n",
  ].join("\n");
}
