import { Data, Effect } from "effect";
import { closest, distance } from "fastest-levenshtein";

/** Something that the user supplied cannot be used. */
export class InputError extends Data.TaggedError("InputError")<{
  /** The file or flag that is at fault. */
  readonly source: string;
  /** What was found, what was wanted, and how to mend it. */
  readonly reason: string;
}> {
  override get message(): string {
    return `${this.source}: ${this.reason}`;
  }
}

/** Turns an {@link InputError} from code that has no failures of its own, and so died of it, into a failure. */
export function recoverInputError<A, E, R>(
  effect: Effect.Effect<A, E, R>,
): Effect.Effect<A, E | InputError, R> {
  return Effect.catchDefect(effect, (defect) =>
    defect instanceof InputError ? Effect.fail(defect) : Effect.die(defect),
  );
}

/** What foreign code has thrown, in words. */
export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

/** A value as it would be typed, cut short and with control characters escaped. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** The known name that a wrong one may be a misspelling of. */
export function nearestTo(wrong: string, known: readonly string[]): string | undefined {
  const nearest = closest(wrong, known);
  const near = distance(wrong.toLowerCase(), nearest.toLowerCase()) <= nearest.length / 2;
  return near ? nearest : undefined;
}

/** A sentence that offers the known name nearest to a wrong one, or else all of them. */
export function suggest(wrong: string, known: readonly string[]): string {
  const nearest = nearestTo(wrong, known);
  return nearest ? `Did you mean ${nearest}?` : `Use one of ${known.join(", ")}.`;
}
