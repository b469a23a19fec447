import type { BoxAdversary } from "@rhostar/checker/kinds/boxes/schema.ts";
import { describeNumber } from "@rhostar/core";
import { NodeOutliner, type Outline, type OutlineItem } from "../../outline.ts";

export function describeBoxes({ class: jobClass, boxes }: BoxAdversary): Outline {
  const outliner = new NodeOutliner(jobClass);
  const from = (index: number, date: number, jobs: number): OutlineItem[] =>
    outliner.node(index, () => {
      const node = boxes[index];
      if ("job" in node) {
        const halves =
          node.at.n === 0n
            ? ["is finished", "is not finished"]
            : [
                `has at most ${describeNumber(node.at)} of its work left`,
                `has more than ${describeNumber(node.at)} of its work left`,
              ];
        const items = [node.below, node.above].flatMap((next, half) =>
          next === null
            ? []
            : outliner.case(`If job ${node.job + 1} ${halves[half]}`, () => from(next, date, jobs)),
        );
        return [{ kind: "fork", node: index, items }];
      }
      if ("offline" in node) {
        return [{ kind: "move", node: index, text: outliner.stop(node.release, date, jobs) }];
      }
      const move = outliner.release(node.release, date, jobs);
      const text = `${move}, and looks again at time ${outliner.time(node.until)}.`;
      return [
        { kind: "move", node: index, text },
        ...from(node.next, node.until, jobs + node.release.length),
      ];
    });
  return { items: from(0, 0, 0) };
}
