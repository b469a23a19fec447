/** Which of day, month and year comes first in a date such as 01/02/03. */
export type DateOrder = "dmy" | "mdy" | "ymd";

const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "ru", "tr"];

/** Words that stand between the parts of a date, as in "2nd of March" or "2 de marzo de 2026". */
const FILLER = /^(st|nd|rd|th|er|of|de|at|um|om|kl|à|às|г|в|[年月日년월일])$/;

function wordsOf(text: string): string[] {
  const words =
    text
      .normalize("NFC")
      .toLowerCase()
      .match(/\d+|\p{L}+/gu) ?? [];
  return words.filter((word) => !FILLER.test(word));
}

/** What the languages call the month or the weekday of each date, in full and for short. */
function namesOf(part: "month" | "weekday", dates: readonly number[]): string[][] {
  const formats = LANGUAGES.flatMap((language) =>
    ["long", "short"].map(
      (style) =>
        new Intl.DateTimeFormat(language, { [part]: style, day: "numeric", timeZone: "UTC" }),
    ),
  );
  return dates.map((date) =>
    formats.flatMap((format) => wordsOf(format.format(date)).filter((word) => /\D/.test(word))),
  );
}

let names: { months: string[][]; weekdays: string[] } | undefined;

function allNames(): NonNullable<typeof names> {
  const twelve = Array.from({ length: 12 }, (_, index) => index);
  return (names ??= {
    // German spreadsheets have a short form of their own for March.
    months: namesOf(
      "month",
      twelve.map((month) => Date.UTC(2001, month)),
    ).map((own, month) => (month === 2 ? [...own, "mrz"] : own)),
    weekdays: namesOf(
      "weekday",
      twelve.map((day) => Date.UTC(2001, 0, day)),
    ).flat(),
  });
}

/** The month, from 1, whose name starts with these three letters or more, if only one does. */
function monthNamed(word: string): number {
  const fits = allNames().months.flatMap((own, month) =>
    own.some((name) => name.startsWith(word)) ? month + 1 : [],
  );
  return word.length >= 3 && fits.length === 1 ? fits[0] : NaN;
}

/** The order that a date shows by itself. Dots are only ever written with the day first. */
function orderOf([first, second, third]: readonly string[], text: string): DateOrder | undefined {
  if (first.length === 4 && !/\D/.test(first)) return "ymd";
  if (/\D/.test(first)) return "mdy";
  return /\D/.test(second) || (third.length === 4 && /\d\. ?\d+\. ?\d/.test(text))
    ? "dmy"
    : undefined;
}

function parseDay(text: string, given?: DateOrder): number {
  const words = wordsOf(text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
  if (words.length === 4 && allNames().weekdays.includes(words[0])) words.shift();
  if (words.length !== 3) return NaN;
  const shown = orderOf(words, text);
  const isOpen = words.every((word) => !/\D/.test(word)) && words[0].length < 4;
  const order = isOpen ? (given ?? shown) : shown;
  if (!order) return NaN;
  const [year, month, day] = ["y", "m", "d"].map((part) => words[order.indexOf(part)]);
  if (!/^(\d\d){1,2}$/.test(year)) return NaN;
  // As in POSIX, two digits stand for a year from 1969 to 2068.
  const century = year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900;
  const index = (/\D/.test(month) ? monthNamed(month) : Number(month)) - 1;
  const date = new Date(0);
  date.setUTCFullYear(century + Number(year), index, Number(day));
  // A Date rolls 30 February over into March.
  const exists = date.getUTCMonth() === index && date.getUTCDate() === Number(day);
  return exists ? date.getTime() / 1000 : NaN;
}

/** The last day that was asked for. A long trace has thousands of jobs on each. */
let recent: { text: string; order?: DateOrder; midnight: number } = { text: "", midnight: NaN };

/**
 * When a day starts in UTC, in seconds since 1970, or NaN if the text is no day. The year may come
 * first, the month may have a name, or the parts may stand between dots.
 *
 * @param order For any other date, such as 01/02/2026.
 */
export function midnightOf(text: string, order?: DateOrder): number {
  if (text !== recent.text || order !== recent.order) {
    recent = { text, order, midnight: parseDay(text, order) };
  }
  return recent.midnight;
}
