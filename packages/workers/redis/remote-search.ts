import { InvalidCertificate } from "@rhostar/checker";
import type { InputError } from "@rhostar/core";
import { Progress } from "@rhostar/kernel";
import { Effect, Fiber, type Scope } from "effect";
import { checkerThread } from "../pool/checker-thread.ts";
import { firstLimit, type Stop } from "../pool/limits.ts";
import type { Question } from "../pool/protocol.ts";
import { keep } from "../runs/long-search.ts";
import type { RunOptions } from "../runs/options.ts";
import { isCheckable } from "../runs/stored.ts";
import { type Combination, isAbout } from "../sweep/combinations.ts";
import type { Solve, SweepSolver } from "../sweep/sweep.ts";
import { coordinate, type Coordinator } from "./coordinator.ts";
import { IN_FLIGHT, RENEWAL, type TaskReply } from "./protocol.ts";

/** Has workers solve whole combinations. Their certificates are checked here before they are kept. */
export const connectSolver = Effect.fnUntraced(function* (
  url: string,
  question: Question,
  { environments, seconds, megabytes, signal }: RunOptions,
): Effect.fn.Return<SweepSolver, InputError, Scope.Scope> {
  const { run, workers } = yield* coordinate(url);
  const confirm = yield* checkerThread(environments.sources);
  const watcher = yield* Effect.forkScoped(
    Effect.raceFirst(firstLimit({ megabytes: Infinity, signal }), deserted(workers, seconds)),
  );
  const stopped = Effect.map(Fiber.join(watcher), (stop): TaskReply => ({ stop }));
  const { begin, update } = yield* Progress;
  begin("Waiting for the workers");
  let positions = 0;

  const checkedReply = Effect.fnUntraced(function* (combination: Combination) {
    const { statement, problem } = combination;
    const asked = { ...problem, fields: statement.values };
    const reply = yield* run(({ send }) =>
      send(asked, { kind: "search", question, seconds, megabytes }),
    );
    const { bounds } = reply;
    update({ positions: ++positions, noun: "result" });
    if (!bounds) return reply;
    if (!isAbout(bounds.problem.fields, combination)) {
      return yield* new InvalidCertificate({ flaw: "a worker's result is about another problem" });
    }
    const checked = !question.valueOnly && isCheckable(problem.jobClass);
    if (checked) yield* confirm(bounds);
    return { ...reply, bounds: { ...bounds, checked } };
  });

  const solve: Solve = (combination, folder) =>
    Effect.flatMap(Effect.raceFirst(checkedReply(combination), stopped), (reply) =>
      keep(combination.problem, reply, folder, confirm),
    );
  return { solve, concurrency: IN_FLIGHT };
});

/** A combination's time runs on its worker. This succeeds once there has been none for that long. */
const deserted = Effect.fnUntraced(function* (
  workers: Coordinator["workers"],
  seconds: number | undefined,
): Effect.fn.Return<Stop> {
  if (seconds === undefined) return yield* Effect.never;
  for (let lastSeen = performance.now(); performance.now() - lastSeen < 1000 * seconds;) {
    yield* Effect.sleep(Math.min(RENEWAL, 1000 * seconds));
    if ((yield* Effect.orElseSucceed(workers, () => 0)) > 0) lastSeen = performance.now();
  }
  return { by: "time", why: "The time limit was reached, with no worker connected" };
});
