import { expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { read, write, rhostar, expectRefusal } = sandbox();
const trace = (rows) =>
  rows
    .map(
      ([size, width], at) =>
        `${at + 1} 0 0 ${size} ${width} -1 -1 ${width} -1 -1 1 1 1 -1 1 -1 -1 -1\n`,
    )
    .join("");
write(
  "two.swf",
  trace([
    [50, 7000],
    [5, 3000],
  ]),
);
write("wide.swf", trace(Array(100).fill([2, 40_000])));
write("long.swf", trace(Array(4000).fill([2, 4000])));
const ON = "--policy easy --environment rigid --machines";

test("a short schedule on a large cluster names its machines", () => {
  const { json } = rhostar(`simulate two.swf ${ON} 9000 --json --csv two.csv`);
  expect(json).toMatchObject({ cost: 50 + 55, optimum: 5 + 55 });
  expect(json.segments).toHaveLength(10_000);
  expect(json.segments.at(-1)).toEqual({ job: "2", machine: 2999, start: 50, end: 55 });
  expect(json).not.toHaveProperty("allocations");
  expect(read("two.csv")).toMatch(/,easy,50,55,55,0 1 2 .* 2999,0\n$/);
});

test("a long one says how many each job holds", () => {
  const { json } = rhostar(
    `simulate wide.swf ${ON} 80640 --json --csv wide.csv --report wide.html`,
  );
  expect(json).toMatchObject({ cost: 2 * 50 * 51, segments: [] });
  expect(json.allocations).toHaveLength(100);
  expect(json.allocations.at(-1)).toEqual({ job: "100", start: 98, end: 100, width: 40_000 });
  expect(read("wide.csv")).toMatch(/\n100,0,2,1,40000,easy,98,100,100,,0\n$/);
  expect(read("wide.html")).toContain("a job waits 49 s on average");
  expect(read("wide.html")).toContain("easy: cost 5,100");
  expect(rhostar(`simulate wide.swf ${ON} 80640`).stdout).toMatch(
    /job 3 on 40,000 machines from 2 to 4[^]*and 80 more jobs/,
  );
});

test("so does the JSON on a smaller cluster, if the segments would not fit in one text", () => {
  const { json } = rhostar(`simulate long.swf ${ON} 4096 --json`);
  expect([json.segments.length, json.allocations.length]).toEqual([0, 4000]);
});

test.each([
  [
    "search --environment rigid --machines 4097 --sizes 1 --max-jobs 2 --horizon 1",
    /only simulate/,
  ],
  [`audit ${ON} 4097`, /only simulate takes more than 4096/],
  ["simulate two.swf --policy fifo --machines 4097", /takes more in the environment rigid/],
  [`simulate two.swf ${ON} 1048577`, /from 1 to 1048576/],
])("%s is refused", (line, reason) => expectRefusal(line, reason));
