import { spawnSync } from "node:child_process";
import { mkdirSync, statSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "./chromium.test-helper.ts";
import { sandbox } from "./sandbox.test-helper.ts";

const { folder, rhostar, read, write, expectRefusal } = sandbox();
const ATLAS = resolve("dist/atlas");
const HOSTILE = "<img src=x onerror=alert(1)>";

beforeAll(() => {
  expect(rhostar("playground --out play.html --json").json).toEqual({ file: "play.html" });
});

/** One screen of the page, offline, on a phone in the dark. It must ask for nothing, and throw nothing. */
async function visit(skip, screen) {
  const browser = await launchChromium(skip);
  const viewport = { width: 390, height: 800 };
  const page = await browser.newPage({ offline: true, viewport, colorScheme: "dark" });
  const mishaps = [];
  page.on(
    "request",
    (request) => /^(file|blob|data):/.test(request.url()) || mishaps.push(request.url()),
  );
  page.on("pageerror", ({ message }) => mishaps.push(message));
  onTestFinished(() => expect(mishaps).toEqual([]));
  await page.goto(`${pathToFileURL(join(folder, "play.html"))}#${screen}`);

  const button = (name) => page.getByRole("button", { name, exact: true });
  return {
    page,
    button,
    press: (name) => button(name).press("Enter"),
    /** Waits for some text, and sees that the page still fits its screen. */
    async shows(text) {
      await page.getByText(text).filter({ visible: true }).first().waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    },
    open: (name) => page.locator("input[type=file]").setInputFiles(resolve(folder, name)),
  };
}

const simulated = (line) => rhostar(`simulate ${line} --json`).json;

test("the page is one small file, with its licences", () => {
  expect(statSync(join(folder, "play.html")).size).toBeLessThan(3e6);
  expect(read("play.html")).toMatch(/^effect .*\(MIT\)$[^]*^preact .*\(MIT\)$/m);
  expectRefusal("playground --out site", /--out: .* ends in \.html/);
});

test("a game is played by keyboard, and its ratios are the command's", async ({ skip }) => {
  const { page, button, press, shows } = await visit(skip, "play");
  await button("Start job 1").waitFor();
  await button("Three").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows("Got you!");
  await shows("With hindsight: cost");
  await page.getByText("The bill").press("Enter");
  await shows(`Your ratio is ${simulated(`${ATLAS}/single.json --policy fifo`).ratio.toFixed(4)}.`);

  await press("Add a machine");
  await button("Start job 2").waitFor();
  for (const name of ["Wait until 5", "Start job 1", "Wait until 10", "Start job 2"]) {
    await press(name);
    await button(name).waitFor({ state: "detached" });
  }
  // The jobs end at 15 and 20, and could both have at 10.
  await shows("You paid 1.75× what hindsight pays");
  await shows("no scheduler can guarantee less than 1.67×");
  expect(await page.locator(":focus").textContent()).toMatch(/^You paid/);

  await press("Add a machine");
  for (const name of [
    "Wait until 5",
    "Wait until 10",
    "Start job 1",
    "Start job 2",
    "Start job 3",
  ]) {
    await press(name);
    await button(name).waitFor({ state: "detached" });
  }
  await press("Watch the proved rule");
  await shows("The rule starts job 1");
  const { ratio } = simulated(
    `${ATLAS}/three-identical.json --policy ${ATLAS}/maps/three-identical.json`,
  );
  expect(await page.locator("h2 [title]").getAttribute("title")).toBe(ratio.toFixed(4));
});

test("an audit breaks fifo as the command does, and its test runs", async ({ skip }) => {
  const { page, press, shows } = await visit(skip, "break");
  const audited = (flags) => rhostar(`audit ${flags} --instances 500 --threads 1 --json`).json;
  const copied = [];
  async function expectFinding({ explanation, jobs, offlineCost }) {
    await press("Break it");
    await shows(explanation);
    copied.push(await page.locator("pre.code").textContent());
    expect(copied.at(-1)).toContain(`const hindsight = ${offlineCost};`);
    for (const { release, size } of jobs) {
      expect(copied.at(-1)).toContain(`release: ${release}, size: ${size},`);
    }
  }
  await page.getByLabel("Job lists to try").selectOption("500");
  await page.getByRole("spinbutton").fill("2");
  await page.getByRole("combobox", { name: "Policy" }).selectOption("fifo");
  const fifo = audited("--machines 2 --policy fifo");
  await expectFinding(fifo);
  await shows(`about ${fifo.ratioValue.toExponential(2)}`);
  expect(await page.locator(".hunt li").count()).toBeGreaterThan(1);

  write("own.js", "export const priority = (job) => -job.size;\n");
  await page.getByRole("combobox", { name: "Policy" }).selectOption("");
  await page.getByRole("combobox", { name: "Cost" }).selectOption("makespan");
  await page.getByRole("textbox").fill(read("own.js"));
  await expectFinding(audited("--machines 2 --objective makespan --policy own.js"));

  // Both tests pass as they are, and fail with a limit that is a little lower.
  for (const [index, text] of copied.entries()) {
    write(`copied/${index}.test.js`, text);
    write(`copied/${index}-strict.test.js`, text.replace("OrEqual(", "OrEqual(0.999 * "));
  }
  mkdirSync(join(folder, "copied/node_modules"));
  symlinkSync(resolve("."), join(folder, "copied/node_modules/rhostar"));
  symlinkSync(resolve("node_modules/vitest"), join(folder, "copied/node_modules/vitest"));
  const vitest = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--reporter=json",
    "--no-isolate",
    "--maxWorkers=1",
  ];
  const { stdout } = spawnSync(process.execPath, vitest, {
    cwd: join(folder, "copied"),
    encoding: "utf8",
  });
  const outcomes = JSON.parse(stdout).testResults.map(
    ({ name, status }) => `${name.includes("strict")} ${status}`,
  );
  expect(outcomes.sort()).toEqual(["false passed", "false passed", "true failed", "true failed"]);
});

test("a policy that throws, is no policy or never returns leaves the page working", async ({
  skip,
}) => {
  const { page, press, shows } = await visit(skip, "break");
  async function audit(code, text) {
    await page.getByRole("textbox").fill(code);
    await press("Break it");
    await shows(text);
  }
  await audit(
    `export function priority() { throw new Error("${HOSTILE}") }`,
    `it throws: ${HOSTILE}`,
  );
  await audit("export const priority = (job: Job) => 1", "Write plain JavaScript");
  await audit("const priority = () => 1", "it must export a function priority");

  const endless = "export function priority() { for (;;); }";
  await audit(endless, "Searching");
  await press("Stop");
  await shows("Stopped.");
  await page.clock.install();
  await audit(endless, "Searching");
  await page.clock.fastForward(11_000);
  await shows("Does it loop for ever?");

  // The page's own rules refuse the request, and say so. Being offline would not.
  const asking = `const refused = new Promise((resolve) => addEventListener("securitypolicyviolation", resolve));
    fetch("data:,").catch(() => {});
    throw new Error((await refused).effectiveDirective);`;
  await audit(asking, "it cannot be loaded: connect-src");
  await audit("export const priority = (job) => job.weight", "what hindsight pays");
});

test("a job file is replayed as the command does, and bad files get a message", async ({
  skip,
}) => {
  const { page, shows, open } = await visit(skip, "open");
  const text = `id,release,size,weight\n${HOSTILE},0,9,1\nb,1,2,7\nc,2,3,1\nd,2,1,4\n`;
  write("jobs.csv", text);
  async function expectRatios(flags) {
    for (const rule of ["fifo", "wspt", "delayed-swpt"]) {
      const { cost, ratio } = simulated(`jobs.csv --policy ${rule} ${flags}`);
      await page
        .getByRole("row", { name: `${rule} ${cost} ${ratio.toFixed(4)}`, exact: true })
        .waitFor();
    }
  }
  await open("jobs.csv");
  await expectRatios("--machines 1");
  await shows(HOSTILE);
  expect(await page.locator("img").count()).toBe(0);
  await page.getByRole("spinbutton").fill("2");
  await page.getByRole("spinbutton").blur();
  await expectRatios("--machines 2");
  await page.getByLabel("Jobs can be interrupted").check();
  await shows("needs a solver that is too large for this page");

  const rows = Array.from({ length: 300 }, (_, job) => `${job},${5 * job},${1 + ((7 * job) % 9)}`);
  for (const [name, content, message] of [
    ["broken.csv", "id,release,size\na,0,soon\n", /^broken\.csv.*"soon"/],
    ["cut.json", '{"format": "rhostar-map", "vers', /^cut\.json: /],
    ["large.csv", Buffer.alloc(21e6, "1"), /^large\.csv: it is over 20 MB/],
    ["packed.gz", gzipSync(Buffer.alloc(21e6, "1")), /^packed\.gz: it is over 20 MB/],
    ["policy.js", "export const priority = () => 1;", /^policy\.js/],
    ["old.csv", Buffer.from("id,release,size\ncafé,0,1\n", "latin1"), "read as windows-1252"],
    ["trace.gz", gzipSync(["id,release,size", ...rows].join("\n")), "The busiest stretch"],
  ]) {
    write(name, content);
    await open(name);
    await shows(message);
  }
});

test("certificates are checked, and an adversary is played step by step", async ({ skip }) => {
  const { page, press, shows, open } = await visit(skip, "open");
  const { lower } = rhostar("search --sizes 1,4 --max-jobs 3 --horizon 4 --out plain --json").json;
  await open("plain/adversary.json");
  await shows(`This proof of a lower bound of ${lower}`);
  const { ratio } = simulated("plain/adversary.json --policy fifo");
  await page.getByLabel("Watch it play").selectOption({ label: `fifo: ratio ${ratio.toFixed(4)}` });
  await shows("Time 0. The adversary sends job 1");
  await press("Next");
  await shows("Time 0. fifo starts job 1");

  // A model is named by a digest of its code, which the page's bundle must not have changed.
  const { upper } = rhostar(
    "search --environment batch --sizes 1,2 --max-jobs 2 --horizon 1 --out model --json",
  ).json;
  await open("model/map.json");
  await shows(`This proof of an upper bound of ${upper}`);
  await shows("For this model: batch");

  write("forged.json", JSON.stringify({ ...JSON.parse(read("plain/map.json")), ratio: "1" }));
  await open("forged.json");
  await shows(`The checker refuses it: ${rhostar("verify forged.json --json").json.flaw}.`);

  // If the objective of a file were run, the worker would be gone.
  rhostar("search --objective makespan --sizes 1,2 --max-jobs 2 --horizon 1 --out span");
  write("code.json", read("span/map.json").replace('"cost":"completion"', '"cost":"close()"'));
  await open("code.json");
  await shows(/^The checker refuses it: .*"close\(\)"/);

  await open(`${ATLAS}/maps/two-identical.json`);
  await shows("Checking the proof");
  await press("Stop");
  await shows("Stopped.");
  await open(`${ATLAS}/maps/single.json`);
  await shows("This proof of an upper bound of 2 is valid.");
});
