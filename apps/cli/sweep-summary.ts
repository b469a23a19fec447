import { type CommandOutput, type Entry, layOut, tabulate } from "@rhostar/io/command-line";
import { approximate, describeRatio, Exact, type Fraction } from "@rhostar/core";
import { printable, printCsv } from "@rhostar/io";
import { curves, type Point } from "@rhostar/simulator";
import { describeChoice, describeValue, type Row } from "@rhostar/workers";
import { Effect, Option, Schema } from "effect";

const SCOPE =
  'Each bound holds for the class of its row. A lower bound that binds "all" holds for the unrestricted problem too, and one that binds "grid" only for algorithms that preempt on it. Either is about deterministic algorithms, unless the problem is randomized. An upper bound that covers "class" says nothing of other instances, and with the optimum "grid" is against offline schedules on the grid. Otherwise it is against the optimum on the machines of its row, which preempts and migrates jobs if they may.';

export function sweepOutput(
  rows: readonly Row[],
  files: { csv: string; plot: string },
): CommandOutput {
  const header = [
    ...Object.keys(rows[0].choice),
    "lower",
    "binds",
    "upper",
    "covers",
    "optimum",
    "checked",
    "status",
  ];
  const cells = rows.map((row) => [
    ...Object.values(row.choice).map((value) => printable(describeValue(value))),
    ...(row.lower ? [describeRatio(row.lower, "lower"), `${row.lowerBinds}`] : ["", ""]),
    ...(row.upper
      ? [describeRatio(row.upper, "upper"), row.upperCovers, `${row.optimum}`]
      : ["", "", ""]),
    row.checked ? "yes" : "no",
    row.skipped ? "solved earlier" : row.status,
  ]);
  const unsolved = rows.filter(({ status }) => status !== "solved");
  const reasons = unsolved.flatMap(({ choice, why }) =>
    why ? printable(`${describeChoice(choice) || "The problem"}: ${why.replace(/\.$/, "")}.`) : [],
  );
  const entries: Entry[] = [
    ["Holds for", SCOPE],
    ["Files", [files.csv], [files.plot]],
  ];
  const assumed = new Set(rows.flatMap(({ assumption }) => assumption ?? []));
  if (assumed.size > 0) entries.unshift(["Assumed", ...assumed]);
  if (reasons.length > 0) entries.push(["Unsolved", ...reasons]);
  if (unsolved.length > 0) {
    entries.push([
      "Next",
      "Run the same command again. It skips what is solved, and resumes the rest.",
    ]);
  }
  const failed = unsolved.some(({ status }) => status === "failed");
  const json = rows.map(({ lower, upper, ...rest }) => ({
    ...rest,
    lower: lower?.toFraction() ?? null,
    upper: upper?.toFraction() ?? null,
  }));
  return {
    json: {
      status: failed ? "failed" : unsolved.length > 0 ? "stopped" : "solved",
      rows: json,
      files,
    },
    text: `${tabulate([header, ...cells])}\n\n${layOut(entries)}`,
    failed,
    stopped: !failed && unsolved.length > 0,
  };
}

/** A spreadsheet takes 1/2 for a date, so numbers are decimals, rounded so that bounds stay true. */
export function sweepCsv(rows: readonly Row[]): string {
  const decimal = (value?: Fraction): number | undefined => value && approximate(value);
  // A sweep of classes alone keeps the columns that were released.
  const anyUnrestricted = rows.some(({ upperCovers }) => upperCovers === "all");
  return printCsv(
    rows.map(
      ({
        choice,
        lower,
        lowerBinds,
        upper,
        optimum,
        checked = false,
        status,
        folder,
        upperCovers,
      }) => ({
        ...Object.fromEntries(
          Object.entries(choice).map(([field, value]) => [
            field,
            numberOf(value) ?? describeValue(value),
          ]),
        ),
        lower: decimal(lower?.floor(9)),
        lowerBinds: lower && lowerBinds,
        upper: decimal(upper?.ceil(9)),
        optimum: upper && optimum,
        checked,
        status,
        folder,
        ...(anyUnrestricted && { upperCovers: upper && upperCovers }),
      }),
    ),
  );
}

/** The bounds as ε shrinks, or else as the jobs or the first other field grow; a colour for the rest. */
export function sweepPlot(rows: readonly Row[]): Effect.Effect<string> {
  const varied = Object.keys(rows[0].choice);
  const axis =
    ["epsilon", "maxJobs", ...varied].find((field) => varied.includes(field)) ?? "problem";
  const isNumeric = rows.every(({ choice }) => numberOf(choice[axis]) !== undefined);
  const points = rows.flatMap(
    ({ choice: { [axis]: value = "", ...others }, lower, lowerBinds, upper }): Point[] => {
      const x = (isNumeric ? numberOf(value) : undefined) ?? describeValue(value);
      const series = [describeChoice(others), lowerBinds === "grid" ? "on the grid" : ""]
        .filter(Boolean)
        .join(", ");
      const sides = [
        ["lower", lower],
        ["upper", upper],
      ] as const;
      return sides.flatMap(([side, ratio]) =>
        ratio ? { x, series, side, ratio: approximate(ratio) } : [],
      );
    },
  );
  return Effect.map(curves(points, axis, axis === "epsilon"), ({ text }) => `${text}\n`);
}

function numberOf(value: unknown): number | undefined {
  return Option.getOrUndefined(Option.map(Schema.decodeUnknownOption(Exact)(value), approximate));
}
