import { describe, expect, test } from "vitest";
import { brief, lines, notesOf, read } from "./jobs.test-helper.ts";

describe("a start and an end", () => {
  test.each([
    "release,start,end\n0,100.1,100.3",
    "release_ms,started_ms,finished_ms\n0,500,700",
    "submit,Start time,End time\n5.3.2024 9:00,5.3.2024 9:00:01.9,5.3.2024 9:00:02.1",
    '[{"createdAt":"2024-03-05T09:00Z","startedAt":"2024-03-05T10:00+01:00","finishedAt":"2024-03-05T09:00:00.2Z"}]',
  ])("give the size in %j", (text) => {
    expect(brief(text)).toBe("1@0+0.2");
    expect(notesOf(text)).toMatch(/took .* less .* as the size/);
  });

  test("may be chosen, in place of a size, and the start may be the release too", () => {
    const columns = { release: "Von", start: "Von", end: "Bis" };
    expect(brief("Von,Bis,size\n3,7,99", { columns })).toBe("1@3+4");
    expect(() => read("a,b\n1,2", { columns: { start: "a", size: "b" } })).toThrow(/those or the/);
  });

  test("yield to a size, with a note if they disagree", () => {
    const text = "release,start,end,duration\n0,3,7,7";
    expect(brief(text)).toBe("1@0+7");
    expect(notesOf(text)).toMatch(/not always end less start/);
    expect(brief(text, { columns: { size: "" } })).toBe("1@0+4");
    expect(notesOf("release,start,end,duration\n0,3,7,4")).toBe("");
  });

  test.each([
    ["release,start,end\n0,7,3", /line 2, column 3: end is "3", which is before start/],
    ["release,start,end\n0,7,2024-03-05", /of another kind than start/],
    ["release,start\n0,7", /no header names a size/],
  ])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));
});

describe("with no releases", () => {
  test.each(["size\n4\n2", "Sizes of last night\nsize;owner\n4;x\n2;y", '[{"size":4},{"size":2}]'])(
    "every job of %j is there at 0",
    (text) => {
      expect(brief(text)).toBe("1@0+4 2@0+2");
      expect(notesOf(text)).toMatch(/every release is 0/);
    },
  );

  test.each([
    ["relase,size\n1,4", /no header names a release/],
    ["start,size\n1,4", /no header names a release.*With no NAME/],
    ["Eingang,size\n01/02/2024,4", /"Eingang" has dates/],
    ['[{"size":4},{"release":1,"size":2}]', /job 1: release is missing/],
    ["id,size\na,4\nb,2\n,6", /line 4: .*row of totals/],
  ])("%j is refused", (text, message) => expect(() => read(text)).toThrow(message));

  test("a title is not taken for the header", () => {
    expect(brief("Duration\nid,created_at,size\na,3,4")).toBe("a@3+4");
  });

  test("--columns can say so", () => {
    expect(read("release,size\n5,4", { columns: { release: "" } })).toMatchObject({
      jobs: [{ release: 0 }],
      notes: [],
    });
  });
});

describe("ids", () => {
  test.each([
    ["id,cluster,r,p\n7,east,0,1\n7,west,0,1\n7#2,west,0,1", "7@0+1 7#3@0+1 7#2@0+1"],
    ["id,attempt,r,p\n7,1,0,1\n7,2,4,1\n7,3,8,1", "7@0+1 7#2@4+1 7#3@8+1"],
    ["name,r,p\nlint,0,1\nlint,0,1", "lint@0+1 lint#2@0+1"],
  ])("may repeat in %j", (text, jobs) => {
    expect(brief(text)).toBe(jobs);
    expect(notesOf(text)).toMatch(/with a repeated id/);
  });

  test("may not repeat within a cluster", () => {
    expect(() => read("id,cluster,r,p\n7,a,0,1\n7,b,0,1\n7,b,3,1")).toThrow(/line 4: the id "7"/);
  });

  test("count before names", () => expect(brief("name,id,r,p\nlint,7,0,1")).toBe("7@0+1"));
});

test.each([
  ["id,release,size,status\na,0,4,ok\nb,1,-,Aborted", /skipped 1 row of unfinished jobs/],
  ["id,release,start,end\na,0,0,4\nb,1,4,", /skipped 1 row of unfinished jobs, with no end/],
  ["id,release,size\na,0,4\nid,release,size", /skipped 1 row with the header again/],
])("a row that is no job is skipped in %j", (text, note) => {
  expect(brief(text)).toBe("a@0+4");
  expect(notesOf(text)).toMatch(note);
});

test("a missing size that no status explains is refused", () => {
  expect(() => read("release,size,status\n0,,ok")).toThrow(/size is missing/);
});

test.each([
  ["priority", "3", undefined, /a larger priority is more urgent/],
  ["importance", "3", "", /ignored importance.*weight=importance/],
  ["depends_on", "a", "", /ignored depends_on, so 1 job may start before/],
  ["Not before", "9", "2", /ignored Not before.*"release=Not before"/],
  ["deadline", "9", "-", /ignored deadline/],
  ["cpus", "4", "1", /ignored cpus.*rigid --columns width=cpus/],
  ["count", "4", "1", /each row is one job/],
  ["elapsed", "4", undefined, /took size as the size, and ignored elapsed/],
  ["state", "CANCELLED", "done", /kept 1 job that may not have run to an end/],
])("the column %s gets a note if it says %s", (header, telling, idle, note) => {
  const table = (cell) => lines(`release,size,${header}`, `2,5,${cell}`);
  expect(notesOf(table(telling))).toMatch(note);
  expect(notesOf(JSON.stringify([{ release: 2, size: 5, [header]: telling }]))).toMatch(note);
  if (idle !== undefined) expect(notesOf(table(idle))).toBe("");
});

test("a column that was chosen needs no note", () => {
  expect(notesOf("r,p,priority\n0,1,3", { columns: { weight: "priority" } })).toBe("");
});

test("digits may be grouped where that leaves no doubt", () => {
  expect(brief("r\tp\n1,234,567\t1,234.5\n1 234\t1.234,5")).toBe("1@1234567+1234.5 2@1234+1234.5");
  for (const cell of ["2,5", "1.000,5"]) {
    expect(() => read(`r\tp\n0\t1.234\n0\t${cell}`)).toThrow(/line 2, column 2: .*be thousands/);
  }
});
