import type { AuditResult } from "@rhostar/simulation/audit";

/** A policy that was typed in: its text, and the names that it exports. */
interface TypedPolicy {
  readonly code: string;
  readonly names: readonly string[];
}

/** An audit's worst instance as a file for Vitest. It fails if the policy gets worse on it, or breaks a rule. */
export function testOf(
  { policy, jobs, ratioValue, offlineCost }: AuditResult,
  setting: object,
  typed?: TypedPolicy,
): string {
  const given = typed ? `{ ${typed.names.join(", ")} }` : JSON.stringify(policy);
  const claim = offlineCost
    ? [
        `const hindsight = ${offlineCost};`,
        "// Lower this limit as the policy gets better.",
        `expect(cost / hindsight).toBeLessThanOrEqual(${Math.ceil((ratioValue ?? 1) * 1e4 + 1e-3) / 1e4});`,
      ]
    : ["expect(cost).toBeLessThan(Infinity);"];
  const body = [
    "const jobs = [",
    ...jobs.map((job) => `  ${literalOf(job)},`),
    "];",
    `const { cost } = await simulate(jobs, ${given}, ${literalOf(setting)});`,
    ...claim,
  ];
  return [
    'import { simulate } from "rhostar";',
    'import { expect, test } from "vitest";',
    "",
    ...(typed ? [typed.code.trim(), ""] : []),
    `test("${typed ? "my policy" : policy} on the worst jobs that an audit found", async () => {`,
    ...body.map((line) => `  ${line}`),
    "});",
    "",
  ].join("\n");
}

function literalOf(fields: object): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `{ ${given.map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(", ")} }`;
}
