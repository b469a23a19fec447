import { describe, expect, test } from "vitest";
import { brief, lines, notesOf, read } from "./jobs.test-helper.ts";

describe("units", () => {
  test.each([
    "submit,duration (ms)\n2024-05-06T07:00:00Z,1500\n2024-05-06T07:02:00Z,90000",
    "release (min),size [s]\n0,1.5\n2,90",
    "arrival_ms,runtime_us\n0,1500000\n120000,90000000",
    '[{"releaseSec":0,"durationMs":1500},{"releaseSec":120,"durationMs":90000}]',
    "release,size\n0,1.5s\n2 min,1m30s",
    "release,size\nPT0S,PT1.5S\nPT2M,P0DT1M30S",
    "release;size\n00:00:00;00:00:01,5\n00:02:00;00:01:30",
    "release (hh:mm),size (mm:ss)\n0:00,0:01.5\n0:02,1:30",
  ])("%j is in seconds", (text) => {
    expect(brief(text)).toBe("1@0+1.5 2@120+90");
    expect(read(text).inSeconds).toBe(true);
  });

  test("a number with no unit beside seconds is said to be seconds", () => {
    expect(read("release,size\n5,2-03:00:01")).toMatchObject({
      jobs: [{ release: 5, size: 183601 }],
      notes: ["took release to be in seconds too."],
    });
  });

  test.each([
    ["release (s),size (MB)\n0,1", /line 2, column 2: .* "MB" is no known unit/],
    ["release,size (ms)\n5,1", /column 1: release is "5", with no unit.*"size \(ms\)"/],
    ["release,size\n5,1h", /release is "5", with no unit.*"1h" on line 2/],
    ["release,size\n0,00:01:00\n0,90", /line 3, column 2: size is "90", with no unit/],
    ["release,size\n0,05:30", /line 2, column 2: .*may be minutes or hours/],
    ["release,size\n0,P1M", /size is "P1M"/],
    ["release,size\n0,5 parsecs", /size is "5 parsecs"/],
    ['release,size\n0,"1,500 ms"', /may be thousands/],
  ])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));
});

describe("the origin", () => {
  const unix = "release,size\n1600000010,1\n1600000012,2";

  test("Unix time stays as it is, with a note", () => {
    expect(brief(unix)).toBe("1@1600000010+1 2@1600000012+2");
    expect(read(unix).notes).toEqual([expect.stringMatching(/from 1970.*--origin first/)]);
  });

  test.each([
    [unix, "first", "1@0+1 2@2+2"],
    [unix, 1600000000, "1@10+1 2@12+2"],
    [unix, "2020-09-13T12:26:40Z", "1@10+1 2@12+2"],
    ["release,size\n2024-05-06T00:30-01:30,1", "2024-05-06", "1@7200+1"],
  ])("%j from %j", (text, origin, jobs) => {
    expect(brief(text, { origin })).toBe(jobs);
    expect(read(text, { origin }).notes).toEqual([]);
  });

  test.each([
    [unix, "soon", /"soon" is no time/],
    [unix, 1600000011, /is 1 after the first release/],
    ["release,size\n1600000010000,1", "2020-01-01", /no Unix seconds/],
    ["release,size\n2024-05-06T09:00,1", "2024-05-06T00:00Z", /has a zone/],
  ])("refuses %j from %j", (text, origin, message) => {
    expect(() => read(text, { origin })).toThrow(message);
  });
});

describe("columns", () => {
  const table = "Ticket,Queued,Wall,size,priority\nx,3,2000,77,5";

  test("may be named, with a unit, and then hide those of the usual names", () => {
    const columns = { id: "ticket", release: "Queued (s)", size: "Wall (ms)", weight: "" };
    expect(read(table, { columns }).jobs).toEqual([{ id: "x", release: 3, size: 2, weight: 1 }]);
  });

  test.each([
    [{}, /no header names a release\. The columns are "Ticket", "Queued", "Wall"/],
    [{ release: "Sent" }, /a release \("Sent"\)\. The columns are/],
    [{ release: "Queued", weight: "Rank" }, /no column "Rank" for the weight\. The columns are/],
    [{ relase: "Queued" }, /Did you mean release/],
  ])("refuses %j", (columns, message) => expect(() => read(table, { columns })).toThrow(message));
});

describe("sacct", () => {
  const rows = [
    ["JobID", "JobName", "Submit", "Start", "Elapsed", "NCPUS", "State"],
    ["70", '"größe', "2024-05-06T07:00:00", "2024-05-06T07:00:01", "00:02:05", "8", "COMPLETED"],
    ["70.batch", "batch", "2024-05-06T07:00:01", "2024-05-06T07:00:01", "00:02:05", "8", "FAILED"],
    ["71_2", "a b", "2024-05-06T07:00:30", "2024-05-06T07:02:06", "1-01:00:00", "1", "TIMEOUT"],
    ["71_2.0", "", "2024-05-06T07:02:06", "2024-05-06T07:02:06", "1-01:00:00", "1", "CANCELLED"],
    ["71_[3-9]", "c", "2024-05-06T07:00:30", "Unknown", "00:00:00", "1", "PENDING"],
    ["72", "d", "2024-05-06T07:01:00", "None", "00:00:00", "1", "CANCELLED by 5"],
    ["73", "e", "2024-05-06T07:01:00", "2024-05-06T07:01:00", "00:10:00", "1", "RUNNING"],
  ];
  const pad = (cell) => " ".repeat(19 - Buffer.byteLength(cell)) + cell;
  const plain = [rows[0], rows[0].map(() => "-".repeat(19)), ...rows.slice(1)];

  test.each([
    ["--parsable2", rows.map((row) => row.join("|"))],
    ["--parsable", rows.map((row) => `${row.join("|")}|`)],
    ["no flag", plain.map((row) => `${row.map(pad).join(" ")} `)],
  ])("with %s, only jobs that ran to an end are read", (_, output) => {
    expect(brief(lines(...output))).toBe("70@0+125 71_2@30+90000");
    expect(read(lines(...output)).notes).toEqual([
      "skipped 2 rows of job steps, whose time is part of their job's.",
      "skipped 1 row of pending jobs.",
      "skipped 1 row of jobs that never started.",
      "skipped 1 row of jobs that have not ended.",
      "releases are timestamps, so time is in seconds from the first.",
      expect.stringMatching(/^ignored the widths of 1 job,/),
    ]);
  });

  const at = (minute) => `2024-05-06T07:0${minute}:00`;

  test.each([
    [
      "a further size",
      ["JobID|Submit|Elapsed|runtime", `8|${at(0)}|00:02:00|2`, `8.0|${at(0)}|00:02:00|2`],
      "8@0+120",
      /ignored runtime/,
    ],
    [
      "a size of the user's own",
      ["JobID|Submit|State|runtime", `8|${at(0)}|FAILED|7`, `8.batch|${at(0)}|FAILED|7`],
      "8@0+7",
      /1 row of job steps/,
    ],
    [
      "a start and an end",
      [
        "JobID|Submit|Start|End",
        `8|${at(0)}|${at(1)}|${at(3)}`,
        `8.0|${at(1)}|${at(1)}|${at(3)}`,
        `9|${at(1)}|${at(3)}|Unknown`,
      ],
      "8@0+120",
      /End less Start/,
    ],
    [
      "a job cancelled in the queue",
      ["JobID|Submit|Start|End|State", `8|${at(0)}|${at(1)}|${at(1)}|CANCELLED by 0`],
      "",
      /never started/,
    ],
    [
      "a suspended job",
      ["JobID|Submit|Start|End|Suspended", `8|${at(0)}|${at(1)}|${at(3)}|00:01:00`],
      "8@0+120",
      /ignored Suspended/,
    ],
    [
      "a held job",
      ["JobID|Submit|Eligible|ElapsedRaw", `8|${at(0)}|${at(0)}|5`, `9|${at(0)}|${at(4)}|5`],
      "8@0+5 9@0+5",
      /Eligible.* of 1 job\. --columns release=Eligible/,
    ],
    [
      "a requeued job",
      ["JobID|Submit|ElapsedRaw", `8|${at(0)}|5`, `8|${at(1)}|9`],
      "8@0+5 8#2@60+9",
      /renamed 1 job/,
    ],
    [
      "two clusters",
      ["JobID,Cluster,Submit,ElapsedRaw,State", `8,a,${at(0)},5,FAILED`, `8,b,${at(0)},5,FAILED`],
      "8@0+5 8#2@0+5",
      /ignored Cluster/,
    ],
    [
      "exports that overlap",
      ["JobID|Submit|ElapsedRaw", `8|${at(0)}|5`, "JobID|Submit|ElapsedRaw", `8|${at(0)}|5`],
      "8@0+5",
      /listed already/,
    ],
    [
      "no processors",
      ["JobID|Submit|Elapsed|AllocCPUS", `8|${at(0)}|00:00:00|1`, `9|${at(0)}|00:00:00|0`],
      "8@0+0",
      /1 row of jobs that got no processors/,
    ],
    ["no ids", ["Submit|Start|End", `${at(0)}|${at(1)}|${at(2)}`], "1@0+60", /any job steps/],
    [
      "bars in a name",
      ["JobID|JobName|Submit|ElapsedRaw|Comment", `8|a|b|c|${at(0)}|5|`, `9|a|${at(0)}|6|x|y`],
      "8@0+5 9@0+6",
      /timestamps/,
    ],
    [
      "a command of three lines",
      [
        "JobID|Submit|ElapsedRaw|SubmitLine",
        `8|${at(0)}|5|srun "a`,
        "b | c",
        "",
        "d",
        `9|${at(0)}|6|e`,
      ],
      "8@0+5 9@0+6",
      /took 2 lines to go on/,
    ],
    [
      "such a command in the middle",
      ["JobID|SubmitLine|Submit|ElapsedRaw|", "8|a &&", `b | c|${at(0)}|5|`, `9|e|${at(0)}|6|`],
      "8@0+5 9@0+6",
      /took 1 line/,
    ],
  ])("with %s", (_, rows, jobs, note) => {
    expect(brief(lines(...rows))).toBe(jobs);
    expect(notesOf(lines(...rows))).toMatch(note);
  });

  test("a table that only shares some headers keeps its own size", () => {
    expect(brief("job_id,submit,size,elapsed,ncpus\n1.5,4,2,9,1")).toBe("1.5@4+2");
    expect(brief("JobID,Submit,Size,State\n8,4,2,pending")).toBe("8@4+2");
    expect(notesOf("job_id,submit,size\n8.batch,4,2")).toMatch(/id of a Slurm job's step/);
  });

  test("--json is read, old or new, with priorities only on request", () => {
    const wrapped = (number) => ({ set: true, infinite: false, number });
    const job = (job_id, current, submission, start, elapsed, priority) => ({
      job_id,
      name: "x",
      priority,
      state: { current },
      time: { submission, start, elapsed, end: start && start + elapsed },
      tres: {
        allocated: [
          { type: "mem", count: 1 },
          { type: "cpu", count: 4 },
        ],
      },
    });
    const text = JSON.stringify({
      jobs: [
        job(1, ["COMPLETED"], 1.7e9, 1.7e9 + 5, 30, wrapped(7)),
        job(2, "FAILED", 1.7e9 + 9, 1.7e9 + 35, 4, 8),
        job(3, ["CANCELLED"], 1.7e9, 0, 0, 1),
        job(4, ["RUNNING"], 1.7e9, 1.7e9, 50, 1),
      ],
    });
    const weights = (columns) => read(text, { columns }).jobs.map(({ weight }) => weight);
    expect(brief(text)).toBe("1@0+30 2@9+4");
    expect(notesOf(text)).toMatch(/ignored priority[^]*widths of 2 jobs/);
    expect([weights({}), weights({ weight: "priority" })]).toEqual([
      [1, 1],
      [7, 8],
    ]);
  });

  test("Priority is the weight, and that is said", () => {
    const { jobs, notes } = read("JobIDRaw|Submit|ElapsedRaw|Priority\n5|2024-05-06T07:00:00|9|40");
    expect(jobs).toEqual([{ id: "5", release: 0, size: 9, weight: 40 }]);
    expect(notes[0]).toMatch(/^took Priority as the weight/);
  });

  test.each([
    ["JobID|JobName|AllocCPUS|State\n1|a|1|FAILED", /a release and a size.*Run sacct with/],
    ["JobID|Submit|Elapsed\n1|45418.25|00:00:01", /column 2: .*may be days or seconds/],
    ["JobID|Submit|Elapsed\n1|2024-05-06|0.25", /column 3: .*where a time such as 00:05:30/],
    ["JobID|Submit|Elapsed|Priority\n1|2024-05-06|00:00:01|2.500", /column 4: .*whole numbers/],
    ["JobID|Submit|Elapsed\n123456789_1+|2024-05-06|00:00:01", /line 2, column 1: .*cut short/],
    ["JobID,Submit,ElapsedRaw\n8.0,2024-05-06,9", /line 2, column 1: .*a job step's id/],
    [
      "JobID,Submit,ElapsedRaw,State\n8,2024-05-06,9,FAILED\n8,2024-05-06,7,FAILED",
      /line 3, .*made of "8.0"/,
    ],
    [
      "JobID|JobName|Submit|ElapsedRaw|Comment\n8|a|b|2024-05-06|5|c|d",
      /7 cells under 5 headers\. Run sacct with/,
    ],
    ["JobID|JobName|Submit|ElapsedRaw\n8|a|2024-05-06|5\n9", /line 3/],
  ])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));
});

describe("Batsim", () => {
  const workload = (profile) =>
    JSON.stringify({
      jobs: [
        { id: "u", subtime: 1, res: 1, walltime: -1, profile: "p" },
        { id: "v", subtime: 4, res: 1, walltime: 5, profile: "p" },
      ],
      profiles: { p: profile },
    });

  test("a job of a workload runs for its delay, or until its walltime", () => {
    const text = workload({ type: "delay", delay: 8 });
    expect(brief(text)).toBe("u@1+8 v@4+5");
    expect(read(text).notes).toEqual(["cut 1 job short at the walltime."]);
  });

  test("a profile that gives no time is refused", () => {
    expect(() => read(workload({ type: "parallel", cpu: [1] }))).toThrow(
      /job 1: .*"p" is no delay/,
    );
    expect(() => read(workload(undefined))).toThrow(/"p" is not under "profiles"/);
  });

  test("an id is unique only within its workload", () => {
    const text = "job_id,workload_name,submission_time,execution_time\n7,u,0,4\n7,v,0,4";
    expect(brief(text)).toBe("7@0+4 7#2@0+4");
  });

  test("a table of jobs is read without the rejected ones", () => {
    const text =
      "job_id,submission_time,final_state,execution_time\n7,1.5,COMPLETED_SUCCESSFULLY,4\n8,2,REJECTED,";
    expect(brief(text)).toBe("7@1.5+4");
    expect(read(text).notes).toEqual(["skipped 1 row of rejected jobs."]);
  });
});

describe("Nextflow", () => {
  const trace = (...rows) => lines(...rows).replaceAll(",", "\t");
  const HEADER = "task_id,hash,name,status,submit,duration,realtime";

  test.each([
    ["for people", "2024-05-06 07:00:00.000,1h 2m,1m 30s", "2024-05-06 07:00:02.500,3s,250ms"],
    ["raw", "1714978800000,3720000,90000", "1714978802500,3000,250"],
  ])("realtime is the size of a trace %s, and each try is a job", (_, first, second) => {
    const text = trace(
      HEADER,
      `1,a/1,map,FAILED,${first}`,
      `2,a/2,map,COMPLETED,${second}`,
      "3,a/3,sum,ABORTED,-,-,-",
    );
    expect(brief(text)).toBe("map@0+90 map#2@2.5+0.25");
    expect(notesOf(text)).toMatch(/1 row of aborted tasks[^]*duration includes the wait/);
  });

  test("without realtime it takes start and complete, and never duration", () => {
    const row = "1,a/1,2024-05-06 07:00:00,9m";
    const span = trace(
      "task_id,hash,submit,duration,start,complete",
      `${row},2024-05-06 07:08:00,2024-05-06 07:09:00`,
    );
    expect(brief(span)).toBe("1@0+60");
    expect(() => read(trace("task_id,hash,submit,duration", row))).toThrow(/trace\.fields/);
  });

  test("a cached task is kept, with a note", () => {
    expect(notesOf(trace(HEADER, "1,a/1,map,CACHED,2024-05-06,2s,1s"))).toMatch(/kept 1 job that/);
  });
});

describe("GitHub Actions", () => {
  const at = (second) => `2024-05-06T07:00:${second}Z`;
  const job = (id, created, started, completed, more?) => ({
    id,
    run_id: 1,
    name: "test",
    status: "completed",
    conclusion: "success",
    runner_name: "r",
    created_at: at(created),
    started_at: at(started),
    completed_at: completed && at(completed),
    ...more,
  });
  const page = (total_count, ...jobs) => JSON.stringify({ total_count, jobs });

  test("only jobs that a runner took to an end are read", () => {
    const text = page(
      6,
      job(1, 10, 12, 30),
      job(2, 11, 11, 10, { conclusion: "skipped" }),
      job(3, 11, 11, 50, { conclusion: "cancelled", runner_name: "" }),
      job(4, 12, 20, 25, { conclusion: "cancelled" }),
      job(5, 12, 20, null, { status: "in_progress", conclusion: null }),
      job(6, 50, 12, 30),
    );
    expect(brief(text)).toBe("1@0+18 4@2+5");
    expect(notesOf(text)).toMatch(/2 rows .* never started[^]*not ended[^]*earlier attempt/);
  });

  test("pages are joined, and missing ones are named", () => {
    const pages = [page(2, job(1, 10, 12, 30)), page(2, job(2, 11, 30, 31))];
    for (const text of [pages.join(""), pages.join("\n"), `[${pages}]`]) {
      expect(brief(text)).toBe("1@0+18 2@1+1");
      expect(notesOf(text)).not.toMatch(/has only/);
    }
    expect(notesOf(pages[0])).toMatch(/has only 1 of 2 jobs/);
  });

  test("gh run view gives no releases", () => {
    const jobs = [
      { databaseId: 7, name: "a", conclusion: "success", startedAt: at(10), completedAt: at(15) },
    ];
    expect(brief(JSON.stringify({ jobs }))).toBe("7@0+5");
    expect(notesOf(JSON.stringify({ jobs }))).toMatch(/every release is 0.*"startedAt"/);
  });
});

describe("SWF", () => {
  const line = (id, submit, runtime, status = 1, width = 1) =>
    `${id} ${submit} 0 ${runtime} ${width}${" -1".repeat(5)} ${status}${" -1".repeat(7)}\n`;
  const parts = line(1, 3, 2, 2) + line(1, -1, 5, 4);

  test.each([
    ["further fields", line(1, 3, 7).replace("\n", " gpu a=b\n"), "1@3+7", []],
    ["a run time of 0", line(1, 3, 0), "1@3+0", []],
    ["a job cancelled in the queue", line(1, 3, 0, 5, -1), "", [/1 job that never started/]],
    ["a job that got no processors", line(1, 3, 0, 0, 0), "", [/1 job that never started/]],
    ["a job cancelled as it started", line(1, 3, 0, 5), "1@3+0", [/kept 1 cancelled job/]],
    ["a job cancelled as it ran", line(1, 3, 7, 5, -1), "1@3+7", []],
    ["a preceding job", line(2, 3, 7).replace("-1 -1\n", "1 60"), "2@3+7", [/fields 17 and 18/]],
    ["a number used twice", line(1, 3, 7) + line(1, 9, 2), "1@3+7 1#2@9+2", [/repeated id/]],
    ["parts alone", parts, "1@3+7", []],
    ["parts and their sum", line(1, 3, 7, 0) + parts, "1@3+7", [/2 lines of partial/]],
    ["parts with no end", line(1, 3, 2, 2) + line(2, 4, 1), "2@4+1", [/1 job whose last/]],
    ["a part of no known length", line(1, 3, 2, 2) + line(1, -1, -1, 3), "", [/no run time/]],
    ["widths", line(1, 3, 7, 1, 4), "1@3+7", [/ignored the widths of 1 job/]],
  ])("with %s", (_, text, jobs, notes) => {
    expect(brief(text)).toBe(jobs);
    expect(read(text).notes).toEqual(notes.map((note) => expect.stringMatching(note)));
  });

  test("only -1 means missing", () => {
    expect(() => read(line(1, 0, -7))).toThrow(/line 1: run time is "-7"/);
  });
});
