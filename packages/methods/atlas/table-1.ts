import type { Setting } from "./setting.ts";

type Pair = readonly [lower: string, upper: string];

/** Table 1 of the paper: for each problem its deterministic bounds, and its randomized ones. */
const TABLE_1: Readonly<Record<string, readonly [Pair, Pair] | undefined>> = {
  "1|r,pmtn|ΣC": [
    ["1", "1"],
    ["1", "1"],
  ],
  "1|r,pmtn|ΣwC": [
    ["1.073", "1.566"],
    ["1.038", "4/3"],
  ],
  "1|r|ΣC": [
    ["2", "2"],
    ["e/(e−1)", "e/(e−1)"],
  ],
  "1|r|ΣwC": [
    ["2", "2"],
    ["e/(e−1)", "1.686"],
  ],
  "P|r,pmtn|ΣC": [
    ["1.047", "5/4"],
    ["1", "5/4"],
  ],
  "P|r,pmtn|ΣwC": [
    ["1.047", "1.791"],
    ["1", "1.791"],
  ],
  "P|r|ΣwC": [
    ["1.309", "1.791"],
    ["1.157", "1.791"],
  ],
  "R|r|ΣwC": [
    ["1.309", "8"],
    ["1.157", "8"],
  ],
};

export interface PaperRow {
  /** The problem in the three-field notation. */
  readonly problem: string;
  readonly lower: string;
  readonly upper: string;
}

/** What Table 1 says of a setting, if it has such a row. It does not tell machine counts apart. */
export function paperRow({
  environment,
  machines,
  preemptive,
  weighted,
  randomized,
  objective,
}: Setting): PaperRow | undefined {
  if (objective) return undefined;
  const shop = machines === 1 ? "1" : { identical: "P", related: "Q", unrelated: "R" }[environment];
  const problem = `${shop}|r${preemptive ? ",pmtn" : ""}|Σ${weighted ? "w" : ""}C`;
  const pair = TABLE_1[problem]?.[Number(randomized)];
  return pair && { problem, lower: pair[0], upper: pair[1] };
}
