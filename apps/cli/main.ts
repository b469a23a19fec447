#!/usr/bin/env node
import { startSpareThread } from "@rhostar/workers/start-thread";

// A reader such as `head` may close the pipe early, which is no fault of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
if (args[0] === "search") startSpareThread();
const { run } = await import("./run.ts");
await run(args);

// A user's module may have left a timer running, which must not keep the process alive.
process.stdout.write("", () => setTimeout(() => process.exit(), 500).unref());
