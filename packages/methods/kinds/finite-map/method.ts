import type { FiniteMap } from "@rhostar/checker/kinds/finite-map/schema.ts";
import { compose, composeOperations, operationTableOf, tableOf } from "@rhostar/codegen";
import { isLinear } from "@rhostar/core";
import {
  type Choose,
  hasModel,
  type Machines,
  MapOperator,
  type OperationTable,
} from "@rhostar/runtime";
import { describeOutside, tableRunner } from "../../emit/table-map.ts";
import type { MapMethod, MapRunner } from "../../method.ts";
import { tablePortrait } from "../../portrait.ts";

export const finiteMap: MapMethod<FiniteMap> = {
  kind: "finite-map",
  describe,
  portray: tablePortrait,
  emit: (map, morph, model) =>
    model
      ? composeOperations(morph, map, model)
      : compose(morph.ts, tableOf(map), isLinear(map.class.objective)),
  replay: (map) =>
    map.class.model ? operationRunner(operationTableOf(map)) : tableRunner(tableOf(map), map.class),
};

function describe({ class: jobClass }: FiniteMap): string {
  if (jobClass.model) {
    return `The proof was checked for this model, whose digest is ${jobClass.model.digest}. From the first job outside the class, WSPT takes over. No guarantee covers such a run, and \`certified\` turns false. Times are those of the problem, so \`timeUnit\` is not offered.`;
  }
  return describeOutside(jobClass, (rule) =>
    jobClass.kind === "finite"
      ? `From the first job outside the class, ${rule} takes over`
      : `The proof covers one stretch: an instance within one window of its first job. A longer stream is cut into stretches at a random offset (Lemma 5.1), and each gets the map afresh. After a job outside the class, or work left from an earlier stretch, ${rule} takes over for the rest of the stretch`,
  );
}

function operationRunner(table: OperationTable): MapRunner {
  const operator = (on: Machines, random?: () => number, choose?: Choose): MapOperator => {
    if (!hasModel(on)) throw new Error("A model's map runs only under that model");
    return new MapOperator(table, on, { random }, choose);
  };
  return { create: operator, steered: (choose, on) => operator(on, undefined, choose) };
}
