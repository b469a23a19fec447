import type { EndlessMap } from "@rhostar/checker/kinds/endless-map/schema.ts";
import { compose, tableOf } from "@rhostar/codegen";
import { isLinear } from "@rhostar/core";
import { describeOutside, tableRunner } from "../../emit/table-map.ts";
import type { MapMethod } from "../../method.ts";
import { tablePortrait } from "../../portrait.ts";

export const endlessMap: MapMethod<EndlessMap> = {
  kind: "endless-map",
  describe: (map) =>
    describeOutside(
      map.class,
      (rule) =>
        `Other jobs are rounded onto the class. Where the map has no row for them, ${rule} takes over until the machines are empty`,
    ),
  portray: tablePortrait,
  emit: (map, { ts }) => compose(ts, tableOf(map), isLinear(map.class.objective)),
  replay: (map) => tableRunner(tableOf(map), map.class),
};
