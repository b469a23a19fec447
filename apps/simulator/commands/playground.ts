import { fileURLToPath } from "node:url";
import { InputError } from "@rhostar/core";
import { printable, readText, writeTexts } from "@rhostar/io";
import { jsonFlag, layOut, print, type Subcommand } from "@rhostar/io/command-line";
import { Effect } from "effect";
import { Command, Flag } from "effect/cli";

export function playgroundCommand(): Subcommand<"playground"> {
  const out = Flag.String("out").pipe(
    Flag.withMetavar("FILE.html"),
    Flag.withDescription("Where to write the page (default: rhostar-out/playground.html)"),
    Flag.withDefault("rhostar-out/playground.html"),
  );
  return Command.make(
    "playground",
    { out, json: jsonFlag },
    Effect.fnUntraced(function* ({ out, json }) {
      if (!/\.html?$/i.test(out)) {
        const reason = "a browser would not open that as a page. Name a file that ends in .html.";
        return yield* new InputError({ source: "--out", reason });
      }
      // The build puts the page beside the command.
      const page = yield* readText(fileURLToPath(new URL("./playground.html", import.meta.url)));
      yield* writeTexts({ [out]: page });
      const text = layOut([
        ["Wrote", [printable(out)]],
        [
          "Next",
          "Open it in a browser. It needs no network, and knows only the built-in machines.",
        ],
      ]);
      yield* print({ json: { file: out }, text }, json);
    }),
  ).pipe(
    Command.withDescription("Write a page on which to play the adversary, and to break a policy"),
    Command.withExamples([{ command: "rhostar playground --out playground.html" }]),
  );
}
