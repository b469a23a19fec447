import { Positive } from "@rhostar/core";
import { Schema } from "effect";
import { adversaryHeader, Exponent, Index, type Tagged, Timetable } from "../../format.ts";

/** A distribution over instances that forces `ratio` on every randomized algorithm. */
export const Distribution = Schema.Struct({
  ...adversaryHeader,
  instances: Schema.Array(
    Schema.Struct({
      probability: Positive,
      /** The number of each job's date, then its type and exponent. */
      jobs: Schema.Array(Schema.Tuple([Index, Index, Exponent])),
      offline: Timetable,
    }),
  ),
});
export type Distribution = Tagged<"distribution", typeof Distribution>;
