import { BUILT_IN } from "@rhostar/env-built-in";
import { spell, VERSION } from "@rhostar/kernel";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { digest } from "../runs/digest.ts";
import { answer } from "./answer.ts";

const TASK = {
  kind: "search",
  version: VERSION,
  run: "a run",
  fields: { unrestricted: true },
  digest: digest(spell({ kind: "unrestricted", machines: 1, preemptive: false })),
  question: {},
};

test.each([
  [/another version/, { version: "0.0.0" }],
  [/another version/, { kind: "shell" }],
  [/lacks the environment "ovens"/, { fields: { environment: "ovens" } }],
  [/makes another class/, { fields: { unrestricted: true, machines: 2 } }],
  [/lease had lapsed/, {}],
])("a worker refuses a task, and says %s", async (reason, changes) => {
  const withoutLeases = { exists: async () => 0 };
  const settings = { environments: { plugins: BUILT_IN, sources: [] }, threads: 1, megabytes: 500 };
  const reply = await Effect.runPromise(
    answer({ ...TASK, ...changes }, withoutLeases, undefined, settings, "me"),
  );
  expect(reply.failure.reason).toMatch(reason);
  // Another worker may do better, unless nobody waits for the task.
  expect(reply.declinedBy).toBe(Object.keys(changes).length > 0 ? "me" : undefined);
});
