import { rmdir } from "node:fs/promises";
import { join } from "node:path";
import { type AnyClass, InputError, plural, type Problem } from "@rhostar/core";
import { readText, warn, writeTexts } from "@rhostar/io";
import { Checkpoint, SolverState, spell } from "@rhostar/kernel";
import { Effect, FileSystem, Option, Schema } from "effect";
import type { Question } from "../pool/protocol.ts";
import { digest } from "./digest.ts";

export const CheckpointFile = Schema.Struct({
  format: Schema.Literal("rhostar-checkpoint"),
  version: Schema.Literal(1),
  /** For the reader's eye. The file's name and `checksum` tie it to its search. */
  problem: Schema.Record(Schema.String, Schema.Unknown),
  /** For each class that the search has worked on, its text and the solvers' states. */
  classes: Schema.Array(Schema.Tuple([Schema.String, SolverState])),
  checksum: Schema.String,
});

/** The checkpoint of one search, in its file. */
export interface StoredCheckpoint {
  readonly path: string;
  readonly isEmpty: () => boolean;
  /** Provides the service to a job. It saves several times a second while that runs, and when it ends. */
  readonly provideTo: <A, E, R>(job: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>;
  /** Removes the file, and its folder if that was made for nothing else. */
  readonly discard: Effect.Effect<void>;
}

/** How often states are saved, in milliseconds. */
const PERIOD = 200;

/**
 * Opens the checkpoint of a search in a folder. Each search has a file of its own, so a changed
 * problem neither picks up the wrong states nor overwrites the right ones.
 */
export const openCheckpoint = Effect.fnUntraced(function* (
  folder: string,
  { fields, jobClass }: Problem<AnyClass>,
  { valueOnly = false, bindsAll = false, atLeast }: Question,
): Effect.fn.Return<StoredCheckpoint, InputError, FileSystem.FileSystem> {
  const files = yield* FileSystem.FileSystem;
  const identity = digest(fields, spell(jobClass), valueOnly, bindsAll, atLeast ?? null);
  const name = `checkpoint-${identity.slice(0, 12)}.json`;
  const path = join(folder, name);
  const hadFolder = yield* Effect.orElseSucceed(files.exists(folder), () => true);
  const listing = Effect.orElseSucceed(files.readDirectory(folder), (): string[] => []);
  const present = (yield* listing).filter((entry) => /^checkpoint-\w+\.json$/.test(entry));
  const states = Object.fromEntries(present.includes(name) ? yield* read(path, identity) : []);
  if (present.length > 0 && !present.includes(name)) {
    const note =
      "this checkpoint is for a different problem, or other flags. It is kept, and the search starts afresh.";
    warn(join(folder, present[0]), note);
  }

  let [unsaved, complained] = [false, false];
  const save = Effect.suspend(() => {
    if (!unsaved) return Effect.void;
    unsaved = false;
    const classes = Object.entries(states);
    const header = { format: "rhostar-checkpoint", version: 1, problem: fields } as const;
    const file = { ...header, classes, checksum: checksumOf(identity, classes) };
    return writeTexts({ [path]: `${JSON.stringify(file)}\n` });
  }).pipe(
    Effect.catch(({ source, reason }) =>
      Effect.sync(() => {
        if (!complained) warn(source, `${reason} The search goes on, and tries again.`);
        unsaved = complained = true;
      }),
    ),
    Effect.uninterruptible,
    Effect.provideService(FileSystem.FileSystem, files),
  );

  const service: Checkpoint = {
    saved: states,
    save(jobClass, changes) {
      states[jobClass] = { ...states[jobClass], ...changes };
      unsaved = true;
    },
  };
  return {
    path,
    isEmpty: () => Object.keys(states).length === 0,
    provideTo: (job) =>
      Effect.provideService(job, Checkpoint, service).pipe(
        Effect.raceFirst(Effect.forever(Effect.delay(save, PERIOD))),
        Effect.ensuring(save),
      ),
    discard: Effect.gen(function* () {
      // A kill in the middle of a save leaves a partial file behind.
      const own = (yield* listing).filter((entry) => entry === name || isPartialOf(name, entry));
      yield* Effect.forEach(own, (entry) => Effect.ignore(files.remove(join(folder, entry))));
      if (!hadFolder) yield* Effect.ignore(Effect.tryPromise(() => rmdir(folder)));
    }),
  };
});

function isPartialOf(name: string, entry: string): boolean {
  return entry.startsWith(name) && entry.endsWith(".partial");
}

/** Over the states as the schema spells them, so that the order of their fields does not matter. */
function checksumOf(identity: string, classes: typeof CheckpointFile.Type.classes): string {
  return digest(identity, Schema.encodeSync(CheckpointFile.fields.classes)(classes));
}

/** The states in a file. One that is damaged is set aside. */
const read = Effect.fnUntraced(function* (path: string, identity: string) {
  const files = yield* FileSystem.FileSystem;
  const text = yield* Effect.orElseSucceed(readText(path), () => "");
  const file = Schema.decodeOption(Schema.fromJsonString(CheckpointFile))(text);
  if (Option.isSome(file) && file.value.checksum === checksumOf(identity, file.value.classes)) {
    const tasks = file.value.classes.flatMap(([, { finished = [] }]) => finished).length;
    warn(path, `resuming${tasks > 0 ? `, with ${plural(tasks, "task")} finished` : ""}.`);
    return file.value.classes;
  }
  let aside = `${path}.damaged`;
  for (let count = 2; yield* Effect.orElseSucceed(files.exists(aside), () => false); count++) {
    aside = `${path}.damaged-${count}`;
  }
  const reason = "this checkpoint is damaged, and cannot be moved. Remove it.";
  yield* Effect.mapError(files.rename(path, aside), () => new InputError({ source: path, reason }));
  warn(
    path,
    `this checkpoint is damaged. It is set aside as ${aside}, and the search starts afresh.`,
  );
  return [];
});
