// The playground's worker. It takes one order at a time, and is stopped by being ended.
import { messageOf } from "@rhostar/core";
import { Progress } from "@rhostar/kernel";
import { Cause, Effect } from "effect";
import type { AnswerOf, OrderFor, ServiceName, WorkerMessage } from "../protocol.ts";
import { audit } from "./audit.ts";
import { move, watchRule } from "./game.ts";
import { Newsdesk, progressTo } from "./news.ts";
import { open } from "./open.ts";
import { listRules } from "./setting.ts";
import { lacksSolver, NO_SOLVER } from "./solver.ts";

const SERVICES: {
  [Name in ServiceName]: (order: OrderFor<Name>) => Effect.Effect<AnswerOf<Name>, Error>;
} = { move, watchRule, listRules, audit, open };

const send = (message: WorkerMessage<unknown>): void => postMessage(message);

function serve<Name extends ServiceName>(name: Name, order: OrderFor<Name>): void {
  const tell: Newsdesk = (news) => send({ kind: "news", news });
  Effect.suspend(() => SERVICES[name](order)).pipe(
    Effect.provideService(Newsdesk, tell),
    Effect.provideService(Progress, progressTo(tell)),
    Effect.matchCause({
      onSuccess: (answer) => send({ kind: "answer", answer }),
      onFailure(cause) {
        const error = Cause.squash(cause);
        send({ kind: "failure", message: lacksSolver(error) ? NO_SOLVER : messageOf(error) });
      },
    }),
    Effect.runFork,
  );
}

addEventListener("message", ({ data }) => serve(data.name, data.order));
