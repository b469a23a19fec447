import type { Adversary, Answer } from "@rhostar/checker/kinds/adversary/schema.ts";
import { dateOf, describeNumber, type Fraction } from "@rhostar/core";
import { LIST, NodeOutliner, type Outline, type OutlineItem } from "../../outline.ts";

export function describeStrategy({ class: jobClass, nodes }: Adversary): Outline {
  const outliner = new NodeOutliner(jobClass);
  const from = (index: number, date: number, jobs: number): OutlineItem[] =>
    outliner.node(index, () => {
      const node = nodes[index];
      if ("offline" in node) {
        return [{ kind: "move", node: index, text: outliner.stop(node.release, date, jobs) }];
      }
      const move = outliner.release(node.release, date, jobs);
      const cases = node.answers.map((answer) =>
        outliner.case(condition(answer, dateOf(jobClass, date + 1), outliner), () =>
          from(answer.next, date + 1, jobs + node.release.length),
        ),
      );
      return [{ kind: "move", node: index, text: `${move}.` }, ...cases];
    });
  return { items: from(0, 0, 0) };
}

function condition({ left, free }: Answer, now: Fraction, outliner: NodeOutliner): string {
  const waiting = left.flatMap((share, job) => {
    if (share.n === 0n) return [];
    return share.equals(1)
      ? `job ${job + 1} waits`
      : `job ${job + 1} has ${describeNumber(share)} of its work left`;
  });
  const ends = free.filter((time) => time.gt(now)).map((time) => outliner.moment(time));
  const busy =
    ends.length === 0
      ? []
      : [`${ends.length === 1 ? "a machine is" : "machines are"} busy until ${LIST.format(ends)}`];
  return `If at time ${outliner.moment(now)} ${LIST.format([...waiting, ...busy]) || "all is done"}`;
}
