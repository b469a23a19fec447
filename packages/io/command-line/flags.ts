import { availableParallelism } from "node:os";
import { type Fraction, Ratio } from "@rhostar/core";
import { Option, Schema } from "effect";
import { Flag } from "effect/cli";

export function switchFlag(name: string, description: string): Flag.Flag<boolean> {
  return Flag.Boolean(name).pipe(Flag.withDescription(description), Flag.withDefault(false));
}

export const jsonFlag = switchFlag("json", "Print one JSON value instead of text");

export const seedFlag = Flag.String("seed").pipe(
  Flag.withDescription("The source of all randomness (default: 0)"),
  Flag.withDefault("0"),
);

export function textFlag(
  name: string,
  metavar: string,
  description: string,
): Flag.Flag<string | undefined> {
  return Flag.String(name).pipe(
    Flag.withMetavar(metavar),
    Flag.withDescription(description),
    Flag.optional,
    Flag.map(Option.getOrUndefined),
  );
}

export function outFlag(description: string): Flag.Flag<string> {
  return Flag.String("out").pipe(
    Flag.withMetavar("DIR"),
    Flag.withDescription(`${description} (default: rhostar-out)`),
    Flag.withDefault("rhostar-out"),
  );
}

export function positiveFlag(
  name: string,
  metavar: string,
  description: string,
): Flag.Flag<number | undefined> {
  return Flag.Finite(name).pipe(
    Flag.filter(
      (value) => value > 0 && value <= 1e6,
      () => "a number above 0, and at most a million",
    ),
    Flag.withMetavar(metavar),
    Flag.withDescription(description),
    Flag.optional,
    Flag.map(Option.getOrUndefined),
  );
}

export function countFlag(name: string, most: number, description: string): Flag.Flag<number> {
  return Flag.Int(name).pipe(
    Flag.filter(
      (count) => count >= 1 && count <= most,
      () => `a whole number from 1 to ${most}`,
    ),
    Flag.withMetavar("N"),
    Flag.withDescription(description),
  );
}

export const threadsFlag = countFlag(
  "threads",
  1024,
  "The most threads to use (default: all cores)",
).pipe(Flag.withDefault(availableParallelism()));

/** A flag whose value is a ratio, read exactly. */
export function ratioFlag(name: string, description: string): Flag.Flag<Fraction | undefined> {
  return Flag.String(name).pipe(
    Flag.filterMap(
      Schema.decodeUnknownOption(Ratio),
      () => "a number from 1 up, such as 2 or 21/19",
    ),
    Flag.withMetavar("RATIO"),
    Flag.withDescription(description),
    Flag.optional,
    Flag.map(Option.getOrUndefined),
  );
}
