import { Effect } from "effect";
import { expect, test } from "vitest";
import { parseJobs } from "./parse.ts";
import { printJobs } from "./write.ts";

const parse = (text) => Effect.runSync(parseJobs(text, "jobs")).jobs;
const JOBS = [
  { id: "a", release: 0, size: 2.5, weight: 1 },
  { id: "b, c", release: 1, size: 0.25, weight: 10 },
];

test.each([
  'id,release,size,weight\na,0,2.5,1\n"b, c",1,0.25,10\n',
  'Weight, Duration ,Job,Arrival Time,owner\r\n1,5/2,a,0,x\r\n\r\n1e1,.25,"b, c",1,y',
  "Last night\n\nid;release;size;weight;\na;0;2,5;1;\n;;;;\nb, c;1;0,25;10;\n",
  "id\tr\tp\tw\ra\t0\t2.5\t1\rb, c\t1\t0.25\t10",
  JSON.stringify(JOBS),
  JOBS.map((job) => JSON.stringify(job)).join("\r\n\r\n"),
  "id\tsubmit\truntime (s)\tpriority\na\t2026-03-01T01:00:00+01:00\t2.5\t1\nb, c\t2026-03-01 00:00:01Z\t0.25\t10",
  JSON.stringify({ jobs: [{ id: "a", release: "0", size: "5/2" }, JOBS[1]] }),
])("reads %j", (text) => {
  expect(parse(text)).toEqual(JOBS);
});

test("SWF is read, and jobs with no run time are counted", () => {
  const line = (id, submit, runtime) => `  ${id} ${submit} 0 ${runtime}${" -1".repeat(14)}`;
  const text = ["; Version: 2", line(1, 0, 30), line(2, 5, -1), "", line(3, 9.5, 4)].join("\n");
  expect(Effect.runSync(parseJobs(text, "trace"))).toEqual({
    jobs: [
      { id: "1", release: 0, size: 30, weight: 1 },
      { id: "3", release: 9.5, size: 4, weight: 1 },
    ],
    notes: ["skipped 1 job with no run time or no submit time."],
    inSeconds: true,
  });
  expect(() => parse(`${text}\n4 10 0`)).toThrow(/line 6 has 3 fields/);
});

test("on unrelated machines each has a column, and an empty cell means never", () => {
  const jobs = [{ id: "1", release: 0, size: [2, null, 0.5], weight: 1 }];
  expect(parse("release,P 3,P 1,P 2\n0,0.5,2,")).toEqual(jobs);
  expect(parse(printJobs(jobs, "csv"))).toEqual(jobs);
});

test("a name that a spreadsheet would run is written as text", () => {
  expect(printJobs([{ id: "=1+1", release: 0, size: 1 }], "csv")).toContain(`"'=1+1"`);
});

test("id and weight may be left out", () => {
  expect(parse("release,size\n3,4")).toEqual([{ id: "1", release: 3, size: 4, weight: 1 }]);
});

test.each([
  ["", /no header names a release and a size/],
  ["release,size\n0,1\n\n1,two", /line 4, column 2: size is "two"/],
  ["release,size\n-1,1", /line 2, column 1: release is "-1"/],
  ["release,size,weight\n0,1,", /line 2, column 3: weight is missing/],
  ["release,size\n0,1,5", /line 2: 3 cells under 2 headers/],
  ['release,size\n0,"1,234"', /line 2, column 2: size is "1,234", which may be thousands/],
  ["release;size\n0;1.234", /line 2, column 2: size is "1.234", which may be thousands/],
  ['id,release,size\n"a,0,1\nb,0,1', /line 2: a quotation mark is not closed/],
  ["id,release,size\na,0,1\na,0,1", /line 3: the id "a" is also on line 2/],
  ["release,size,duration\n0,1,2", /"size" and "duration" both give the size/],
  ["release,size,wieght\n0,1,2", /"wieght" is unknown. Did you mean weight/],
  ['[{"release": 0}]', /job 1: size is missing/],
  ['[{"release": 0, "size": true}]', /job 1: size is true/],
  ["id,release,size\na,1,2\nTotal,1,2", /line 3: "Total" looks like a row of totals/],
  ["[3]", /job 1 is 3/],
  ['{\n"a": 1}', /not a job list/],
  ['{"release": 0, "size": 1}\n{"release": 0,', /line 2: not valid JSON/],
  ["release,size\n2026-02-30,1", /line 2, column 1: release is "2026-02-30"/],
  ["release,size\n01/02/2026,1", /order of day, month and year is in doubt/],
  [
    "release,size\n2026-01-01T00:00Z,1\n2026-01-01T01:00,1",
    /line 3: the release is of another kind/,
  ],
  ["release,size\n2026-01-01,1\n5,1", /line 3: the release is of another kind/],
  ["release,size0,size2\n0,1,1", /size columns are unclear/],
  ["[{", /not valid JSON/],
])("refuses %j", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});
