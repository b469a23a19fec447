import { InputError, quote } from "@rhostar/core";
import { Effect } from "effect";

const QUOTED = /"([^"]*)"|'([^']*)'/g;
const WORD = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;

/** The words of a command. Quotes group, and no other character means anything: no shell reads it. */
export function wordsOf(command: string, source: string): Effect.Effect<string[], InputError> {
  const words = (command.match(WORD) ?? []).map((word) => word.replace(QUOTED, "$1$2"));
  const reason = /["']/.test(command.replace(QUOTED, ""))
    ? `a quote in ${quote(command)} is not closed.`
    : !words[0] && 'it names no program. Write it as in "exec:python3 policy.py".';
  return reason ? Effect.fail(new InputError({ source, reason })) : Effect.succeed(words);
}
