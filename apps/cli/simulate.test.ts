import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { launchChromium } from "./chromium.test-helper.ts";
import { sandbox } from "./sandbox.test-helper.ts";

const { folder, read, write, rhostar, expectRefusal } = sandbox();
const HOSTILE = `=</text><script>alert("&")</script>`;
write(
  "jobs.json",
  JSON.stringify([
    { id: HOSTILE, release: 0, size: 40 },
    { id: "b", release: 1, size: 1, weight: 10 },
  ]),
);
write(
  "idle.js",
  "export const createDispatcher = () => ({ submit() {}, decide: () => ({ running: [null], until: Infinity }) });",
);
rhostar("search --sizes 1,4 --max-jobs 3 --horizon 4 --out proofs --report search.html");

test("several policies are compared, and each job gets a row", () => {
  const { json } = rhostar(
    "simulate jobs.json --policy fifo --policy delayed-swpt --csv rows.csv --json",
  );
  expect(json.policies.map(({ policy, cost, optimum }) => [policy, cost, optimum])).toEqual([
    ["fifo", 450, 62],
    ["delayed-swpt", 100, 62],
  ]);
  const lines = read("rows.csv").split("\n");
  expect(lines[0]).toBe("id,release,size,weight,policy,start,completion,flow,machine,preemptions");
  expect([lines[1].slice(0, 3), lines[4]]).toEqual([`"'=`, "b,1,1,10,delayed-swpt,1,2,1,0,0"]);
});

test("a job list may be gzipped, piped in, or in a Windows code page", () => {
  const text = "id;release;size\nZoë €;0;1,5\n";
  write("packed.gz", gzipSync(text));
  write("western.csv", Buffer.from(text.replace("€", "\x80"), "latin1"));
  const expected = [{ job: "Zoë €", machine: 0, start: 0, end: 1.5 }];
  for (const [file, input] of [["packed.gz"], ["western.csv"], ["-", text]]) {
    expect(rhostar(`simulate ${file} --policy fifo --json`, input).json.segments).toEqual(expected);
  }
  expect(rhostar("simulate western.csv --policy fifo").stderr).toMatch(/read as windows-1252/);
});

test("other code pages are guessed or named, and a stray byte spoils only itself", () => {
  const file = (...name) =>
    Buffer.concat([Buffer.from("id,release,size\n"), ...name, Buffer.from(",0,1\n")]);
  const idOf = (flags) =>
    rhostar(`simulate named.csv --policy fifo --json${flags}`).json.segments[0].job;
  const name = "ночное резервное копирование базы данных на сервере";
  write(
    "named.csv",
    file(
      Buffer.from([...name].map((letter) => (letter === " " ? 32 : letter.charCodeAt(0) - 0x350))),
    ),
  );
  expect([idOf(""), idOf(" --encoding windows-1251")]).toEqual([name, name]);
  write("named.csv", file(Buffer.from("Zoë Åström"), Buffer.from([0xff])));
  expect(idOf("")).toBe("Zoë Åström\ufffd");
});

test("the adversary's play is printed move by move", () => {
  const { stdout } = rhostar("simulate proofs/adversary.json --policy fifo");
  expect(stdout).toMatch(
    /time 0, the adversary releases job 1.*time 0, the policy runs job 1.*adversary\s+stops.*Lower bound +5\/4/s,
  );
});

test("audit fails above --max-ratio, and saves an instance that shows why", () => {
  const line =
    "audit --sizes 1,4 --max-jobs 3 --horizon 4 --policy delayed-swpt --junit junit.xml --out worst.csv --json";
  expect(rhostar(`${line} --max-ratio 2`)).toMatchObject({
    status: 0,
    json: { ratio: "2", passed: true },
  });
  expect(read("junit.xml")).not.toContain("<failure");
  expect(rhostar(`${line} --max-ratio 1.9`)).toMatchObject({ status: 1, json: { passed: false } });
  expect(read("junit.xml")).toContain('<failure message="the ratio 2 is above 19/10">');
  expect(rhostar("simulate worst.csv --policy delayed-swpt --json").json.ratio).toBe(2);
});

test("audit reports a broken policy with the instance that broke it", () => {
  const { status, json } = rhostar(
    "audit --sizes 1 --max-jobs 2 --horizon 1 --policy idle.js --json",
  );
  expect([status, json.jobs]).toEqual([1, [{ id: "1", release: 0, size: 1, weight: 1 }]]);
  expect(json.flaw).toMatch(/idles for ever/);
});

test("a randomized map has an exact expected cost, with which its module's mean agrees", () => {
  const problem = "--sizes 1,10 --weights 1,100 --max-jobs 2 --horizon 10";
  const { upper } = rhostar(
    `search ${problem} --randomized --out random --report random.html --json`,
  ).json;
  const value = (text) => text.split("/").reduce((a, b) => a / b);
  const audited = rhostar(
    `audit ${problem} --policy random/map.json --max-ratio ${upper} --out worst.json --json`,
  );
  expect([audited.status, audited.json.expected.exact]).toEqual([0, true]);
  expect(value(audited.json.ratio)).toBeCloseTo(1.481501, 6);

  rhostar("codegen random/map.json --out random.ts");
  const [map, module] = rhostar(
    "simulate worst.json --policy random/map.json --policy random.ts --json",
  ).json.policies;
  expect([map.expected.exact, module.expected.exact]).toEqual([true, false]);
  expect(module.expected.interval.map((end) => Math.sign(end - map.cost))).toEqual([-1, 1]);

  const { policies } = rhostar(
    "simulate random/adversary.json --policy random/map.json --policy all --json",
  ).json;
  for (const { ratio } of policies) expect(ratio).toBeGreaterThan(1.4815);
});

test.each([
  ["simulate jobs.json --policy srtp", /Did you mean srpt/],
  ["simulate jobs.json --policy srpt", /made for preemption/],
  ["simulate jobs.json --policy fifo --csv jobs.json", /reads or writes that file already/],
  ["simulate proofs/map.json --policy fifo", /a map is a policy/],
  ["audit --machines 2 --epsilon 1 --policy proofs/map.json", /made for 1 machine/],
  ["audit --epsilon 1 --policy fifo --max-ratio high", /--max-ratio.*"high".*a number from 1 up/],
])("%s ends with code 2 and one line", expectRefusal);

test("reports work in a browser with no network, and names stay text", async ({ skip }) => {
  const browser = await launchChromium(skip);
  rhostar("simulate jobs.json --policy fifo --report run.html --svg run.svg");
  rhostar(
    "audit --sizes 1,4 --max-jobs 2 --horizon 1 --policy fifo --report audit.html --junit audit.xml",
  );
  const page = await browser.newPage({ offline: true });
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const open = (name) => page.goto(pathToFileURL(join(folder, name)).href);

  for (const name of ["run.html", "run.svg"]) {
    await open(name);
    expect(await page.locator("script, parsererror").count()).toBe(0);
    expect(await page.locator("text").allTextContents()).toEqual(
      expect.arrayContaining([HOSTILE, "fifo: cost 450", "The optimum: cost 62"]),
    );
  }
  const parsed = (xml) =>
    new DOMParser().parseFromString(xml, "text/xml").querySelector("parsererror, testcase").tagName;
  expect(await page.evaluate(parsed, read("audit.xml"))).toBe("testcase");
  await open("audit.html");
  expect(await page.locator(".wide svg rect").count()).toBe(4);

  await open("search.html");
  expect(await page.locator("body").innerText()).toMatch(/5\/4.*Hoogeveen and Vestjens/s);
  const branch = page.locator(".tree > details").first();
  expect(await branch.locator("p").first().isVisible()).toBe(true);
  await branch.locator("summary").first().click();
  expect(await branch.locator("p").first().isVisible()).toBe(false);
  expect(requests.filter((url) => !url.startsWith("file:"))).toEqual([]);
});
