import { foldConditions } from "./conditions.ts";
import { foldMarks } from "./marks.ts";
import { type Compiler, withoutGaps } from "./rewrite.ts";
import { tidy } from "./tidy.ts";

/** What is known before a program runs. */
export interface Facts {
  /** What every call of a predicate returns, by the predicate's name. */
  readonly calls: ReadonlyMap<string, boolean>;
  /** Which of the names that an `@if` comment may give hold. */
  readonly marks: ReadonlyMap<string, boolean>;
}

/**
 * Rewrites source text as if it had been written for the one case that the facts describe. The
 * declarations that lose their last use are left for the linker to drop.
 */
export function fold(compiler: Compiler, text: string, { calls, marks }: Facts): string {
  const folded = foldConditions(compiler, foldMarks(compiler, text, marks), calls);
  return withoutGaps(tidy(compiler, folded));
}
