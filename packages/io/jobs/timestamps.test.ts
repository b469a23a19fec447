import { describe, expect, test } from "vitest";
import { brief, lines, notesOf, read } from "./jobs.test-helper.ts";
import { timestampOf } from "./timestamps.ts";

const MOMENT = Date.UTC(2024, 2, 5, 14, 7) / 1000;

test.each([
  "2024/03/05 14:07:00",
  "2024/3/5 2:07 PM",
  "2024.03.05 14:07",
  "2024. 3. 5. 14:07",
  "2024-3-5T14:07",
  "2024-03-05_14:07:00",
  "2024-Mar-05 14:07",
  "2024年3月5日 14:07",
  "20240305T140700",
  "05.03.2024 14:07",
  "5.3.2024, 14:07:00",
  "5 Mar 2024 14:07",
  "05-MAR-24 02:07:00 pm",
  "March 5th, 2024 at 2:07\u202fp.m.",
  "Tue Mar  5 14:07:00 2024",
  "Dienstag, 5. März 2024 um 14:07",
  "05. Mrz 2024 14:07",
  "mar. 5 mars 2024 14:07",
  "5 de marzo de 2024, 14:07",
  "5 марта 2024 г., 14:07",
])("%s has no zone", (text) => {
  expect(timestampOf(text)).toEqual({ seconds: MOMENT, fraction: 0, zoned: false });
});

test.each([
  "2024-03-05 14:07:00 UTC",
  "2024-03-05 15:07:00 +0100 CET",
  "2024-03-05T15:07+01:00[Europe/Berlin]",
  "20240305T140700Z",
  "Tue, 05 Mar 2024 14:07:00 GMT",
  "Tue Mar  5 06:07:00 PST 2024",
  "Tue Mar 05 2024 19:37:00 GMT+0530 (India Standard Time)",
  "05/Mar/2024:09:07:00 -0500",
])("%s has a zone", (text) => {
  expect(timestampOf(text)).toEqual({ seconds: MOMENT, fraction: 0, zoned: true });
});

test("every month is known by its names", () => {
  for (const language of ["en-US", "en-GB", "de", "fr", "es", "it", "nl", "sv", "ru"]) {
    for (const month of ["long", "short"] as const) {
      const style = { day: "numeric", month, year: "numeric", timeZone: "UTC" } as const;
      for (let index = 0; index < 12; index++) {
        const day = Date.UTC(2024, index, 9);
        const text = new Intl.DateTimeFormat(language, style).format(day);
        expect([text, timestampOf(text)?.seconds]).toEqual([text, day / 1000]);
      }
    }
  }
});

test("12 AM is midnight, and 12 PM is noon", () => {
  const hourOf = (half) => (timestampOf(`1970/01/01 12:00 ${half}`).seconds / 3600) % 24;
  expect([hourOf("AM"), hourOf("PM")]).toEqual([0, 12]);
});

test.each([
  ...[
    "30.02.2024",
    "2024/13/01",
    "5 Jui 2024",
    "5 Marathon 2024",
    "Mar 5",
    "05.03.24",
    "1 2 3 sec",
  ],
  ...["2024-03-05 25:00", "2024-03-05 14:07 PM", "2024-03-05 14:07 IST", "1-02:00:00", "2 days"],
])("%s is no timestamp", (text) => expect(timestampOf(text)).toBeUndefined());

describe("day and month between slashes", () => {
  const table = (...dates) => lines("submit,size", ...dates.map((date) => `${date},1`));

  test("are in the order that some date of the file shows", () => {
    expect(brief(table("12/01/2024", "13/01/2024"))).toBe("1@0+1 2@86400+1");
    expect(brief(table("1/12/2024 0:00", "1/13/2024 0:00"))).toBe("1@0+1 2@86400+1");
    expect(notesOf(table("1/12/2024", "1/13/2024"))).toMatch(/month to come first, as in 1\/13/);
  });

  test.each([
    ["dd/mm/yy", 31],
    ["mm/dd/yy", 1],
    ["yy/mm/dd", 31],
  ])("or in the order %s of the header", (order, days) => {
    const dates = order === "mm/dd/yy" ? ["01/01/24", "01/02/24"] : ["03/01/04", "03/02/04"];
    const columns = { release: `submit (${order})` };
    expect(brief(table(...dates), { columns })).toBe(`1@0+1 2@${days * 86400}+1`);
  });

  test.each([
    ["01/02/2024", "01/03/2024"],
    ["13/01/2024", "01/13/2024"],
    ["13/01/24", "14/01/24"],
  ])("and %s beside %s is refused", (...dates) => {
    expect(() => read(table(...dates))).toThrow(/line 2, .* in doubt.*submit \(dd\/mm\/yyyy\)/);
  });
});

describe("a spreadsheet's numbers", () => {
  const days = "submit,duration\n45356.25,300\n45356.2513888889,30";

  test.each([
    days,
    "submit;duration\n45356,25;300\n45356,5;30",
    "end,start\n45356.2513888889,45356.25",
  ])("are refused as dates: %j", (text) =>
    expect(() => read(text)).toThrow(/line 2, column 1: .*spreadsheet's day numbers/),
  );

  test("are read once they have a unit", () => {
    const columns = { release: "submit (d)", size: "duration (s)" };
    expect(read(days, { columns, origin: "first" }).jobs[1].release).toBeCloseTo(120, 3);
  });

  test.each([
    "release,size\n45356,300\n45357,30",
    "release,size\n45356.5,3\n45399.25,3",
    '[{"release":45356.25,"size":300},{"release":45356.5,"size":30}]',
  ])("get a note where they may be plain: %j", (text) => {
    expect(brief(text)).toMatch(/^1@45356/);
    expect(notesOf(text)).toMatch(/If it has a spreadsheet's day numbers/);
  });

  test("are not suspected among smaller ones", () => {
    expect(notesOf("release,size\n0,300\n45356.2513888889,30")).toBe("");
  });

  test.each([
    ["0.00347222222222222", 300, /to be fractions of a day/],
    ["0.25", 0.25, /to be in seconds\. If it has fractions of a day/],
    ["0.07000000000000002", 0.07000000000000002, /to be in seconds\. If/],
    ["0.333333333333", 0.333333333333, /to be in seconds\. If/],
  ])("beside dates, the size %s is %d s", (cell, size, note) => {
    const text = `submit,size\n2024-03-05,${cell}`;
    expect(brief(text)).toBe(`1@0+${size}`);
    expect(notesOf(text)).toMatch(note);
  });
});

test("dates in bare digits and Unix milliseconds do not pass in silence", () => {
  expect(() => read("release,size\n20240305140700,1")).toThrow(/looks like a date/);
  expect(notesOf("release,size\n20240305,1")).toMatch(/not as dates/);
  expect(notesOf("release,size\n1709647620000,1", { origin: "first" })).toMatch(/smaller unit/);
});
