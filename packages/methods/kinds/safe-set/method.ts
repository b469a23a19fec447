import type { MapOfRule } from "@rhostar/checker";
import type { SafeSetRule } from "@rhostar/checker/kinds/safe-set/schema.ts";
import { literalOf } from "@rhostar/codegen";
import { approximate } from "@rhostar/core";
import type { ProvedRuleMethod } from "../../method.ts";
import { HOLDING_BACK, TAKE_TOP_JOB } from "../../start-rules/top-job.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import { withinSafeSet } from "./earliest-start.ts";
import source from "./earliest-start.ts?raw";
import { findSafeSetRule } from "./find.ts";
import { leastPotentials } from "./potentials.ts";

export const safeSet: ProvedRuleMethod<MapOfRule<SafeSetRule>> = provedRuleMethod({
  kind: "safe-set",
  find: findSafeSetRule,
  solver: (onProgress) => (game) => leastPotentials(game, onProgress),
  suits: ({ preemptive }) => !preemptive,
  rounds: true,
  refines: true,
  describe: () =>
    `${TAKE_TOP_JOB} Start it on a free machine as soon as that leaves the two machines in a computed set of safe states.`,
  compile({ rule }) {
    const corners = cornersOf(rule);
    return {
      identity: corners,
      settings: { earliestStart: withinSafeSet(corners) },
      code: { earliestStart: `withinSafeSet([\n${inLines(corners.map(literalOf))}\n  ])` },
      dispatcher: HOLDING_BACK,
      sources: [source],
    };
  },
});

/** The entries of a table that no other implies. One that lets no job start is left out. */
export function cornersOf({ growth, table }: SafeSetRule): [other: number, own: number][] {
  // `growth.pow` would spend seconds on a fine table, looking for common divisors that cannot exist.
  const power = (exponent: number): number =>
    approximate({ s: 1n, n: growth.n ** BigInt(exponent), d: growth.d ** BigInt(exponent) });
  return table.flatMap((own, other): [number, number][] =>
    own > (table[other + 1] ?? 0) ? [[power(other), power(own)]] : [],
  );
}

/** Two to a line or, of a very fine table, as many as keep it to four lines. */
function inLines(items: readonly string[]): string {
  const width = Math.max(2, Math.ceil(items.length / 4));
  const lines = Array.from({ length: Math.ceil(items.length / width) }, (_, line) =>
    items.slice(line * width, (line + 1) * width),
  );
  return lines.map((line) => `    ${line.join(", ")},`).join("\n");
}
