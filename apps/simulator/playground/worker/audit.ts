import { InputError, messageOf } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { markup } from "@rhostar/io";
import { beginStage } from "@rhostar/kernel";
import { PLAIN_UNITS } from "@rhostar/methods";
import type { Job, Segment } from "@rhostar/runtime";
import { auditOn, readScope, Spectator } from "@rhostar/simulation/audit";
import { bestSchedule } from "@rhostar/simulation/optimum";
import {
  atOnce,
  modulePolicy,
  namedPolicy,
  refuseMisfit,
  run,
  type Trial,
} from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { type Judgement, judge } from "../../audit-summary.ts";
import { settingEntries } from "../../replay-summary.ts";
import { factTable, jobSection, stepList, table } from "../../report/page.ts";
import { movesOf, tellJobs, tellPlay } from "../../report/play.ts";
import { readable, rounded } from "../../report/quantities.ts";
import { scheduleFigure } from "../../report/schedules.ts";
import type { AuditOrder, AuditView } from "../protocol.ts";
import { filmOf } from "./film.ts";
import { Newsdesk } from "./news.ts";
import { chartsOf } from "./score.ts";
import { SEED, statementOf } from "./setting.ts";
import { testOf } from "./test-text.ts";

const OWN = "Your policy";

/** The entries of the command's output that the page does not show in a form of its own. */
const FACTS = ["Ratio", "Cost", "Proven ratio"];

/** Runs what was typed into the editor. Nothing else that a user gives is ever run. */
const ownPolicy = Effect.fnUntraced(function* (code: string) {
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const exports = yield* Effect.tryPromise({
    try: (): Promise<object> => import(url),
    catch(cause) {
      const hint = cause instanceof SyntaxError ? " Write plain JavaScript, without types." : "";
      const reason = `it cannot be loaded: ${messageOf(cause).replace(/\.$/, "")}.${hint}`;
      return new InputError({ source: OWN, reason });
    },
  });
  const reason =
    "it must export a function priority, as in: export const priority = (job) => -job.size;";
  const policy = yield* modulePolicy(OWN, { ...exports }, atOnce).pipe(
    Effect.mapError(() => new InputError({ source: OWN, reason })),
  );
  return { policy, names: Object.keys(exports) };
});

/** What `rhostar audit --instances N` does, with a spectator. */
export const audit = Effect.fnUntraced(function* (
  order: AuditOrder,
): Effect.fn.Return<AuditView, Error> {
  yield* beginStage("Searching for bad jobs");
  const { policy, names } =
    "code" in order.policy
      ? yield* ownPolicy(order.policy.code)
      : { policy: yield* namedPolicy(order.policy.rule, "The rule"), names: [] };
  const scope = yield* readScope(statementOf(order.setting), BUILT_IN, [policy]);
  const { machines, objective } = scope;
  yield* refuseMisfit(policy, machines);

  const tell = yield* Newsdesk;
  const trial = { policy, machines, objective, seed: SEED };
  const outcome = yield* auditOn(trial, scope, { instances: order.instances }).pipe(
    Effect.provideService(Spectator, (stage, { ratio, jobs, schedule }) =>
      tell({ sighting: { stage, ratio, film: filmOf(jobs, schedule, machines.count) } }),
    ),
  );
  const judgement = judge(trial, outcome, scope, 0);
  const { json: result } = judgement;
  return {
    ratio: result.ratioValue ?? undefined,
    seemsUnbounded: result.seemsUnbounded === true,
    explanation: result.explanation ?? `On these jobs ${result.flaw}.`,
    evidence: yield* evidenceOf(judgement),
    test: testOf(
      result,
      scope.setting,
      "code" in order.policy ? { ...order.policy, names } : undefined,
    ),
  };
});

/** The worst instance. If its numbers are extreme, the same pattern in plain ones comes first. */
const evidenceOf = Effect.fnUntraced(function* ({ trial, entries, json }: Judgement) {
  const { jobs, schedule, offline, series } = json;
  if (!schedule || !offline) return jobSection("", jobs)[1];
  const worst = yield* instanceOf(trial, jobs, schedule, offline);
  const facts = factTable([
    ...settingEntries(trial),
    ...entries.filter(([label]) => FACTS.includes(label)),
  ]);
  if (!series) return markup`${worst}${facts}`;

  const [{ jobs: plain }] = series;
  const { segments } = yield* run(trial, plain);
  const best = yield* bestSchedule(plain, trial.machines, "audit", trial.objective);
  const rows = series.map((step) => [
    rounded(step.ratio),
    movesOf(step.jobs, [])
      .map(({ time, released }) => `At time ${readable(time)}: ${tellJobs(released)}.`)
      .join(" "),
  ]);
  return markup`<h3>The trick, in small numbers</h3>${yield* instanceOf(trial, plain, segments, best)}
<h3>The same trick, ever worse</h3>${table(["Ratio", "Jobs"], rows)}
<details><summary>The worst jobs that were found</summary>${worst}</details>${facts}`;
});

const instanceOf = Effect.fnUntraced(function* (
  { policy, machines, objective }: Trial,
  jobs: readonly Job[],
  segments: readonly Segment[],
  hindsight?: readonly Segment[],
) {
  const charts = chartsOf(policy.name, segments, hindsight);
  const figure = yield* scheduleFigure({ jobs, machines, objective, charts, units: PLAIN_UNITS });
  return markup`${figure}${stepList(tellPlay(movesOf(jobs, segments)))}`;
});
