import { figure, layOut } from "@rhostar/io/command-line";
import { printable } from "@rhostar/io";
import type { Judgement } from "./audit-summary.ts";

/** Text that stays text in a table's cell. */
function plain(text: string): string {
  return printable(text).replace(/[^\p{L}\p{N} ,/-]/gu, (mark) => `&#${mark.codePointAt(0)};`);
}

/** A summary for a CI job's page: a row for each policy, and then the details. */
export function auditMarkdown(scope: string, judgements: readonly Judgement[]): string {
  const rows = judgements.map(({ trial, json, verdict }) => {
    const ratio = json.ratioValue === null ? "broke a rule" : figure(json.ratioValue);
    const covered = json.exhaustive ? `all ${json.instances}` : `${json.instances ?? "some"} tried`;
    return `| ${plain(trial.policy.name)} | ${verdict} | ${ratio} | ${json.objective} | ${covered} |`;
  });
  // An indented block is shown as it is, whatever it holds.
  const details = judgements.map(({ entries }) => layOut(entries).replace(/^/gm, "    "));
  return `## rhostar audit

    ${printable(scope)}

| Policy | Verdict | Worst ratio | Objective | Instances |
| --- | --- | --- | --- | --- |
${rows.join("\n")}

${details.join("\n\n---\n\n")}
`;
}
