import { survives } from "@rhostar/checker";
import { INPUT_LIMITS, InputError, quote, refuseDeepNesting, tooDeep } from "@rhostar/core";
import { Effect } from "effect";
import { isCollection, isMap, parseDocument, visit } from "yaml";

/**
 * Parses JSON or YAML. A number with more digits than a double holds is returned as its text,
 * so that it can still be read exactly.
 */
export const parseExactly = Effect.fnUntraced(function* (
  text: string,
  source: string,
): Effect.fn.Return<unknown, InputError> {
  const malformed = (cause: string): InputError =>
    new InputError({ source, reason: `not valid JSON or YAML: ${cause.replace(/:?\n.*/s, "")}` });
  const { problemMegabytes, nesting } = INPUT_LIMITS;
  if (text.length > problemMegabytes * 1e6) {
    const reason = `it is over ${problemMegabytes} MB, which no problem needs. Check that it is the right file.`;
    return yield* new InputError({ source, reason });
  }
  // Brackets, or the marks of a block on one line, open a level for a character or two.
  yield* refuseDeepNesting(text.replace(/(^|\s)#.*/g, ""), source);
  if (new RegExp(`([-?:] +){${nesting + 1}}`).test(text)) return yield* tooDeep(source);
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), {
    logLevel: "error",
    uniqueKeys: false,
  });
  if (document.errors.some(({ code }) => code === "RESOURCE_EXHAUSTION")) {
    return yield* tooDeep(source);
  }
  if (document.errors.length > 0) return yield* malformed(document.errors[0].message);
  let deepest = 0;
  let repeated: string | undefined;
  visit(document, {
    Collection(_, collection, path) {
      // The parser's own check for this takes time by the square of the number of keys.
      const seen = new Set<string>();
      const keys = isMap(collection) ? collection.items.map(({ key }) => String(key)) : [];
      repeated ??= keys.find((key) => seen.has(key) || !seen.add(key));
      deepest = Math.max(deepest, 1 + path.filter((node) => isCollection(node)).length);
      return deepest > nesting ? visit.BREAK : undefined;
    },
    Scalar(_, scalar) {
      const { value, source = "" } = scalar;
      if (typeof value === "number" && !survives(source, value)) scalar.value = source;
    },
  });
  if (deepest > nesting) return yield* tooDeep(source);
  if (repeated !== undefined) {
    return yield* malformed(`${quote(repeated)} is given twice. Keep one.`);
  }
  return yield* Effect.try({
    try: (): unknown => {
      const value: unknown = document.toJS();
      JSON.stringify(value); // Refuses YAML aliases that contain themselves.
      return value;
    },
    catch: (cause) => malformed(String(cause)),
  });
});
