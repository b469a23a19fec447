import { ONE } from "@rhostar/core";
import { Effect } from "effect";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { gantt } from "./gantt.ts";
import { htmlPage, jobSection, stepList } from "./page.ts";

async function pageOf(text, machines) {
  const segments = [{ job: text, machine: 0, start: 0, end: 2 }];
  const jobs = [{ id: text, release: 0, size: 2 }];
  const html = htmlPage({
    title: text,
    facts: [["Policy", text]],
    headline: { text, detail: text },
    sections: [
      [text, await Effect.runPromise(gantt([{ title: text, segments }], machines, jobs))],
      jobSection(text, jobs),
      [text, stepList([text])],
    ],
    machines: { machines, speeds: Array(machines).fill(ONE), preemptive: false },
  });
  return parseHTML(html).document;
}

test("a user's text stays text, in the page and in its chart", async () => {
  const text = '"></title><script>alert(1)</script>';
  const page = await pageOf(text, 1);
  expect(page.querySelector("script")).toBeNull();
  expect(page.querySelector("h1").textContent).toBe(text);
  expect(page.querySelector("svg").textContent).toContain(text);
});

test.each([3, 8, 64])(
  "on %i machines the published upper bound is Ma and Tao's",
  async (machines) => {
    const rows = [...(await pageOf("a", machines)).querySelectorAll("tr")].map(
      (row) => row.textContent,
    );
    expect(rows.filter((row) => /^upper.*, weighted/.test(row))).toEqual([
      "upper2.11any number of identical machines, weightedMa and Tao, 2018",
    ]);
  },
);
