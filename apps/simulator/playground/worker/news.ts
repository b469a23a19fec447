import type { Progress } from "@rhostar/kernel";
import { Context } from "effect";
import type { News } from "../protocol.ts";

export type Newsdesk = (news: News) => void;

/** The service that takes news to the page. By default nobody listens. */
export const Newsdesk = Context.Reference<Newsdesk>("rhostar/Newsdesk", {
  defaultValue: () => () => {},
});

/** The least time between two counts, in milliseconds. */
const PERIOD = 100;

export function progressTo(tell: Newsdesk): Progress {
  let last = 0;
  return {
    begin: (stage) => tell({ stage, count: 0 }),
    update({ positions }) {
      if (performance.now() - last < PERIOD) return;
      last = performance.now();
      tell({ count: positions });
    },
  };
}
