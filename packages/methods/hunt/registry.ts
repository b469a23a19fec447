import { makespanHunt } from "../kinds/adversary/hunt/tuner.ts";
import { scriptHunt } from "../kinds/boxes/hunt/tuner.ts";
import { trapHunt } from "../kinds/traps/hunt/tuner.ts";

/** The hunts that an environment may offer. */
export const HUNTS = { traps: trapHunt, scripts: scriptHunt, makespan: makespanHunt } as const;
