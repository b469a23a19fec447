import { Data } from "effect";

/** A problem is sound, but beyond a limit on memory. */
export class TooLarge extends Data.TaggedError("TooLarge")<{ readonly message: string }> {}
