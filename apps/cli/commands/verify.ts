import { type Environments, loadCertificate, printable } from "@rhostar/io";
import {
  jsonFlag,
  layOut,
  print,
  type Subcommand,
  switchFlag,
  verdictEntries,
} from "@rhostar/io/command-line";
import { verdictOf } from "@rhostar/methods";
import { Effect } from "effect";
import { Argument, Command } from "effect/cli";

export function verifyCommand({ plugins }: Environments): Subcommand<"verify"> {
  const file = Argument.String("file").pipe(
    Argument.withDescription("A map.json or an adversary.json"),
  );
  const strict = switchFlag(
    "strict",
    "Refuse a certificate whose environment is not loaded, or that rests on an assumption",
  );
  return Command.make(
    "verify",
    { file, strict, json: jsonFlag },
    Effect.fnUntraced(function* ({ file, strict, json }) {
      const certificate = yield* loadCertificate(file);
      const verdict = yield* verdictOf(certificate, plugins, strict);
      const text = verdict.valid
        ? layOut(verdictEntries(file, certificate, verdict))
        : `${file} is not valid: ${printable(verdict.flaw)}.`;
      yield* print({ json: verdict, text, failed: !verdict.valid }, json);
    }),
  ).pipe(
    Command.withDescription("Check a certificate, and say what it proves"),
    Command.withExamples([{ command: "rhostar verify rhostar-out/map.json" }]),
  );
}
