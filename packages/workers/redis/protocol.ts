// What coordinators and workers exchange. It is data: nothing in it names code for a worker to load.
import { Bookmark, Find } from "@rhostar/kernel";
import { BoundsSoFar } from "@rhostar/methods";
import { Schema } from "effect";
import { Stop } from "../pool/limits.ts";
import { PlainFailure, Question } from "../pool/protocol.ts";
import { TASK_KINDS } from "../pool/task-kinds.ts";

export const QUEUE = "rhostar";

/** While this key lives, a coordinator waits for its tasks. Those of one that died are dropped. */
export const leaseKey = (run: string): string => `rhostar:lease:${run}`;

/** A sorted set of the finds in a game, by ratio. Every worker raises its threshold to the best. */
export const findsKey = (run: string): string => `rhostar:finds:${run}`;

/** A hash of each running task's {@link Waypoint}, by the task's number. */
export const waypointsKey = (run: string): string => `rhostar:waypoints:${run}`;

/** How far a task is, and the find that its threshold rests on. */
export const Waypoint = Schema.Struct({ bookmark: Bookmark, best: Schema.optional(Find) });
export type Waypoint = typeof Waypoint.Type;
export const WaypointText = Schema.fromJsonString(Waypoint);

/** Written once on connecting, to see that the server allows it. */
export const PROBE_KEY = "rhostar:probe";

/** The stream in which BullMQ tells of each task, with its reply. */
export const EVENTS_KEY = `bull:${QUEUE}:events`;

/** How long a server may be silent, at the start or later, in milliseconds. */
export const PATIENCE = 5000;

/** How often a coordinator or a worker shows that it lives, in milliseconds. */
export const RENEWAL = 1000;

/** How long its keys outlive it, in milliseconds: just enough to survive a silent server. */
export const LEASE = PATIENCE + RENEWAL;

/** How long a reply that nobody has fetched is kept, in milliseconds. */
export const KEPT = 60_000;

/** How many tasks one coordinator keeps in the queue. */
export const IN_FLIGHT = 256;

/** What the coordinator adds to every task. */
export const Envelope = Schema.Struct({
  /** Of rhostar. Tasks are numbered alike only within one. */
  version: Schema.String,
  run: Schema.String,
  fields: Schema.Record(Schema.String, Schema.Unknown),
  /** A digest of the class, which the worker's plugin must spell alike. */
  digest: Schema.String,
  /** The workers that have declined it, and need not try again. */
  declined: Schema.optional(Schema.Array(Schema.String)),
});

export const Content = Schema.Union([
  /** One task of a finite game. */
  Schema.Struct({
    kind: Schema.Literal("opening"),
    task: Schema.Natural,
    tasks: Schema.Natural,
    target: Schema.optional(Schema.Finite),
    best: Schema.optional(Find),
    bookmark: Schema.optional(Bookmark),
  }),
  /** A whole search, as part of a sweep. */
  Schema.Struct({
    kind: Schema.Literal("search"),
    question: Question,
    seconds: Schema.optional(Schema.Finite),
    megabytes: Schema.optional(Schema.Finite),
  }),
  ...TASK_KINDS.map(({ task }) => task),
]);

/** The fields of both lie side by side. */
export type TaskMessage = typeof Envelope.Type & typeof Content.Type;

/** Released workers send the bounds as `standing`, so that stays their key on the wire. */
export const TaskReply = Schema.Struct({
  failure: Schema.optional(PlainFailure),
  /** The worker, if it lacks the plugin, the version or the memory. Another may have them. */
  declinedBy: Schema.optional(Schema.String),
  /** Of an opening: the best find that the worker knows of, and whether the task reached the target. */
  best: Schema.optional(Find),
  won: Schema.optional(Schema.Boolean),
  /** Of a search. */
  bounds: Schema.optional(BoundsSoFar),
  stop: Schema.optional(Stop),
  /** Of any other task. Its kind decodes it. */
  result: Schema.optional(Schema.Unknown),
}).pipe(Schema.encodeKeys({ bounds: "standing" }));
export type TaskReply = typeof TaskReply.Type;
