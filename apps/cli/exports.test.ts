import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { launchChromium } from "./chromium.test-helper.ts";
import { sandbox } from "./sandbox.test-helper.ts";

const { folder, read, write, rhostar, expectRefusal } = sandbox();
write("unix.csv", "Ticket,Queued,Wall\na,1600000000000,4000\nb,1600000001000,2000\n");
write(
  "sacct.txt",
  [
    "JobID|Submit|Elapsed|NCPUS",
    ...Array.from({ length: 900 }, (_, job) => {
      const submit = new Date(1.6e12 + job * 240_000).toISOString().slice(0, 19);
      return `${job}|${submit}|${job % 9 === 0 ? "00:50:00" : `00:0${1 + (job % 5)}:00`}|${1 + (job % 2)}`;
    }),
  ].join("\n"),
);

test("--columns and --origin say how to read a table", () => {
  const flags = "--columns id=Ticket,release=Queued(ms),size=Wall(ms) --origin first";
  expect(rhostar(`simulate unix.csv --policy fifo ${flags} --json`).json.cost).toBe(4 + 6);
  expect(rhostar(`simplify unix.csv --epsilon 1/2 ${flags}`).status).toBe(0);
  expectRefusal("simulate unix.csv --policy fifo", /The columns are "Ticket", "Queued", "Wall"/);
});

test("rigid machines keep the widths of an export", () => {
  const { json, stderr } = rhostar(
    "simulate sacct.txt --environment rigid --machines 2 --policy fifo --json --report rigid.html",
  );
  expect(json.segments).toHaveLength(450 + 2 * 450);
  expect(stderr).not.toContain("widths");
  expect(read("rigid.html")).toContain("900 jobs on 2 machines");
});

/** The labels of a page's charts that overlap another, or touch the edge. */
function misplacedLabels() {
  return [...document.querySelectorAll("svg")].flatMap((svg) => {
    const frame = svg.getBoundingClientRect();
    if (frame.width === 0) return [];
    const labels = [...svg.querySelectorAll("text")];
    const boxes = labels.map((label) => label.getBoundingClientRect());
    const isOut = (a) =>
      a.left <= frame.left ||
      a.right >= frame.right ||
      a.top <= frame.top ||
      a.bottom >= frame.bottom;
    const meet = (a, b) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return labels
      .filter((_, at) => isOut(boxes[at]) || boxes.some((box) => meet(box, boxes[at])))
      .map((label) => label.textContent);
  });
}

test("reports lead with the answer, and can be read wide and narrow", async ({ skip }) => {
  const browser = await launchChromium(skip);
  const audit = "audit --types 12:1,0:10000 --max-jobs 2 --horizon 1 --policy fifo";
  rhostar("search --sizes 1,4 --max-jobs 3 --horizon 4 --out proofs");
  const reports = [
    [
      "simulate sacct.txt --machines 2 --policy fifo --policy wspt",
      /^wspt costs least.* min .*Queue length.*Use of.*Waiting times.*lose most.*busiest/s,
    ],
    ["simulate unix.csv --columns release=Queued,size=Wall --policy fifo", /^fifo costs 3,200,/],
    [`${audit} --max-ratio 2`, /^Failed\..*weight 10,000.*Step by step/s],
    [`${audit} --max-ratio 20000`, /^Passed\./],
    ["simulate proofs/adversary.json --policy fifo", /^Against the adversary.*adversary stops/s],
  ] as const;
  const page = await browser.newPage({ offline: true });
  for (const [index, [command, text]] of reports.entries()) {
    rhostar(`${command} --report ${index}.html`);
    await page.goto(pathToFileURL(join(folder, `${index}.html`)).href);
    expect((await page.locator("h1 ~ *").allInnerTexts()).join("\n")).toMatch(text);
    expect(await page.locator("h2").last().innerText()).toBe("Published bounds");
    for (const width of [1000, 360]) {
      await page.setViewportSize({ width, height: 800 });
      expect(await page.evaluate(misplacedLabels)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  }
});
