import { describe, expect, onTestFinished, test, vi } from "vitest";
import { brief } from "../jobs.test-helper.ts";
import { workbookText } from "./mod.ts";
import { workbook, zip } from "./workbook.test-helper.ts";

const HEADER = ["id", "submit", "duration"];
const jobsIn = (bytes, choice = {}) => brief(workbookText(bytes, choice).text, choice);
const notesIn = (bytes) => workbookText(bytes, {}).notes.join("\n");
const table = (rows, options?) => workbook({ Jobs: [HEADER, ...rows] }, options);
const textOf = (cell, options?) => workbookText(workbook({ Jobs: [[cell]] }, options), {}).text;

describe("a number's format", () => {
  test.each([
    ...[14, 22, 31, 58, "yyyy-mm-ddThh:mm:ss", "yyyy\\-mm\\-dd\\Thh:mm:ss.000\\Z", "d-mmm", "h:mm"],
    ...["[$-407]dd.mm.yyyy;@", "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", 'yyyy"年"m"月"d"日"'],
    ...["TT.MM.JJJJ", "m/d/yy h:mm AM/PM", "[Red]YYYY/MM/DD", '[$-411]ggge"年"m"月"'],
  ])("%s makes it a date", (format) => {
    expect(textOf([45356.25, format])).toBe("2024-03-05T06:00:00.000");
  });

  test.each([21, 45, 46, 47, "[h]:mm:ss", "[mm]:ss.0", "[s]", "[ss].00", 'd "days" hh:mm'])(
    "%s makes it a duration",
    (format) => expect(textOf([1.5, format])).toBe("129600s"),
  );

  test.each([
    2,
    10,
    11,
    49,
    "General",
    "0.00E+00",
    "[Red]#,##0.0_);(0)",
    '0 "days"',
    "0.0 h",
    "#,##0 [$DM]",
  ])("%s leaves it a number", (format) => expect(textOf([1.5, format])).toBe("1.5"));

  test("gives it a unit that is shown, where other times have one too", () => {
    expect(jobsIn(table([["a", [45356, 14], [2, '0 "min"']]]))).toBe("a@0+120");
    expect(jobsIn(table([["a", [1, "0\\ \\h"], [2, '0" min"']]]))).toBe("a@3600+120");
    expect(jobsIn(table([["a", 1, [2, '0 "min"']]]))).toBe("a@1+2");
  });
});

test("dates and durations are read to the second", () => {
  const seconds = Array.from({ length: 20 }, (_, index) => 7001 * index);
  const rows = seconds.map((at) => [`j, ${at}`, [45000 + at / 86400, 22], [at / 86400, 46]]);
  expect(jobsIn(table(rows))).toBe(seconds.map((at) => `j, ${at}@${at}+${at}`).join(" "));
});

test.each(["1", "true"])("date1904=%j moves dates, and no durations", (value) => {
  const settings = `<workbookPr date1904="${value}"/>`;
  expect(textOf([43894.25, 22], { settings })).toBe("2024-03-05T06:00:00.000");
  expect(textOf([0.25, 21], { settings })).toBe("21600s");
});

test.each(["Europe/Berlin", "America/New_York"])(
  "dates stored as text are the same in %s",
  (zone) => {
    vi.stubEnv("TZ", zone);
    onTestFinished(() => void vi.unstubAllEnvs());
    const iso = (value) => ({ xml: `<c t="d"><v>${value}</v></c>` });
    const rows = [
      ["a", iso("2024-03-09T00:00:00"), iso("00:01:00")],
      ["b", iso("2024-04-01T00:00:00"), iso("1899-12-30T00:02:00")],
    ];
    expect(jobsIn(table(rows))).toBe(`a@0+60 b@${23 * 86400}+120`);
  },
);

describe("formulas", () => {
  const formula = (result) => ({ xml: `<c><f>2*3</f>${result}</c>` });
  const settings = '<calcPr fullCalcOnLoad="1"/>';

  test.each([
    ["", ""],
    ["<v/>", ""],
    ["<v>0</v>", settings],
  ])("with the result %j %s were never calculated", (result, settings) => {
    expect(() => jobsIn(table([["a", 0, formula(result)]], { settings }))).toThrow(
      /line 2, column 3: duration is "=2\*3", a formula that was never calculated/,
    );
  });

  test("that were calculated are read, also if they come to 0", () => {
    const rows = [["a", formula("<v>0</v>"), formula("<v>6</v>")]];
    expect([jobsIn(table(rows)), notesIn(table(rows))]).toEqual(["a@0+6", ""]);
  });

  test("that may be out of date get a note", () => {
    const bytes = table([["a", 0, formula("<v>6</v>")]], { settings });
    expect([jobsIn(bytes), notesIn(bytes)]).toEqual([
      "a@0+6",
      expect.stringMatching(/out of date/),
    ]);
  });

  test("in other columns do no harm", () => {
    expect(jobsIn(table([["a", 0, 6, formula("")]]))).toBe("a@0+6");
  });
});

describe("sheets", () => {
  const bytes = workbook({
    "(Old)": [HEADER, ["old", 0, 1]],
    Cover: [["Last week"], HEADER, ["its name", "when it came", "how long"]],
    Sums: [["size"], [9]],
    Jobs: [HEADER, ["a", 0, 2]],
    Other: [
      ["Wann", "Dauer"],
      [5, 3],
    ],
  });

  test("the first visible one with jobs is read, and the others are named", () => {
    expect(jobsIn(bytes)).toBe("a@0+2");
    expect(notesIn(bytes)).toMatch(/"Jobs", and not "Old" \(hidden\), "Cover".*--sheet/);
    expect(jobsIn(bytes, { columns: { release: "Wann", size: "Dauer" } })).toBe("1@5+3");
  });

  test("any may be chosen", () => {
    expect([jobsIn(bytes, { sheet: "old" }), jobsIn(bytes, { sheet: "3" })]).toEqual([
      "old@0+1",
      "1@0+9",
    ]);
    expect(() => jobsIn(bytes, { sheet: "9" })).toThrow(/no sheet "9". The sheets are "Old"/);
  });
});

test("a shared text is joined from its runs, without its pronunciation", () => {
  const strings =
    "<si><t/></si><si><r><t>a &amp;</t></r><r><t>_x000D_b</t></r><rPh><t>x</t></rPh></si>";
  expect(textOf({ xml: '<c t="s"><v>1</v></c>' }, { strings })).toBe("a & b");
});

test("elements may have a prefix, and cells no address", () => {
  const edit = (xml) => xml.replace(/ r="\w+"/g, "").replace(/<(\/?)/g, "<$1x:");
  expect(jobsIn(table([["a", 1, 2]], { edit }))).toBe("a@1+2");
});

test("a merged number holds for each of its cells, and a hidden row is read", () => {
  const edit = (xml) =>
    xml
      .replace('<row r="3"', '$& hidden="1"')
      .replace("</sheetData>", '$&<mergeCell ref="B2:B3"/>');
  const bytes = table(
    [
      ["a", 4, 1],
      ["b", "", 2],
    ],
    { edit },
  );
  expect(jobsIn(bytes)).toBe("a@4+1 b@4+2");
  expect(notesIn(bytes)).toMatch(/1 hidden row/);
});

test.each([
  [workbook({ Jobs: [[], [], HEADER, ["a", 0, "long"]] }), /line 4, column 3/],
  [table([["a", 0, { xml: '<c t="e"><v>#DIV/0!</v></c>' }]]), /duration is "#DIV\/0!"/],
  [table([["a", 0, [600, 14]]]), /duration is "1901-08-22/],
  [table([["a", 0, 1]], { edit: (xml) => xml.slice(0, -30) }), /is cut short/],
  [table([["a", 0, 1]]).slice(0, 200), /no \.xlsx workbook/],
  [zip({ "notes.txt": "hello" }), /no \.xlsx workbook/],
])("refusal %#", (bytes, message) => expect(() => jobsIn(bytes)).toThrow(message));
