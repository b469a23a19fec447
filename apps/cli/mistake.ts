import type { CliError } from "effect/cli";

const either = new Intl.ListFormat("en", { type: "disjunction" });

/** What the parser has against a command line, as sentences on one line. */
export function describeMistake({ errors: [error], commandPath }: CliError.ShowHelp): string {
  // The parser's message lists its suggestions after an empty line.
  const [complaint] = error.message.split("\n\n");
  const suggestions = "suggestions" in error ? error.suggestions : [];
  return [
    complaint.replace(/\s+/g, " ").replace(/(?<![.?])$/, "."),
    ...(suggestions.length > 0 ? [`Did you mean ${either.format(suggestions)}?`] : []),
    `See ${commandPath.join(" ")} --help.`,
  ].join(" ");
}
