import { Effect } from "effect";
import { parseJobs } from "./parse.ts";

export const read = (text, options?) => Effect.runSync(parseJobs(text, "jobs", undefined, options));

/** Each job as id@release+size. */
export const brief = (text, options?) =>
  read(text, options)
    .jobs.map(({ id, release, size }) => `${id}@${release}+${size}`)
    .join(" ");

export const notesOf = (text, options?) => read(text, options).notes.join("\n");

export const lines = (...rows) => rows.join("\n");
