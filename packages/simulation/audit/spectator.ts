import { Context } from "effect";
import type { Attempt } from "./search.ts";

/** Is shown each instance that becomes an audit's worst: since it is worse, or as bad and smaller. */
export type Spectator = (stage: "search" | "shrink", worst: Attempt) => void;

/** The service that watches an audit at work. By default nobody does. */
export const Spectator = Context.Reference<Spectator>("rhostar/Spectator", {
  defaultValue: () => () => {},
});
