import { type Certificate, isUnrestricted } from "@rhostar/checker";
import { quote } from "@rhostar/core";
import { type Environments, loadCertificate, printable } from "@rhostar/io";
import {
  type Entry,
  jsonFlag,
  layOut,
  lowerEntry,
  objectiveEntry,
  print,
  type Subcommand,
  switchFlag,
  upperEntry,
} from "@rhostar/io/command-line";
import { methodOf, objectiveOf, type Verdict, verdictOf } from "@rhostar/methods";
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
      const text = describe(file, certificate, verdict);
      yield* print({ json: verdict, text, failed: !verdict.valid }, json);
    }),
  ).pipe(
    Command.withDescription("Check a certificate, and say what it proves"),
    Command.withExamples([{ command: "rhostar verify rhostar-out/map.json" }]),
  );
}

function describe(file: string, certificate: Certificate, verdict: Verdict): string {
  if (!verdict.valid) return `${file} is not valid: ${printable(verdict.flaw)}.`;
  const { bound: side, lowerBinds = "grid", optimum = "grid", menuDerived, class: jobs } = verdict;
  const bound =
    side === "lower"
      ? lowerEntry(certificate.ratio, lowerBinds, certificate.class)
      : upperEntry(certificate.ratio, { optimum, against: verdict.against }, certificate.class);
  const entries: Entry[] = [
    ["Valid", [file]],
    ["Class", jobs],
    objectiveEntry(objectiveOf(certificate.class)),
    bound,
  ];
  if (verdict.unweighted) {
    entries.push(["Weights", "The bound also holds if all jobs have one weight."]);
  }
  if (certificate.format === "rhostar-map" && isUnrestricted(certificate)) {
    entries.push(["Rule", certificate.kind, methodOf(certificate).describe(certificate)]);
  }
  if (verdict.model) {
    const { name, digest } = verdict.model;
    const law = verdict.assumption ? "" : " It is proved to keep the law.";
    entries.push(["Checked", `For this model: ${name}, with digest ${digest}.${law}`]);
  }
  if (verdict.assumption) {
    entries.unshift(["Assumed", `${verdict.assumption} With --strict it is refused.`]);
  }
  if (!menuDerived) {
    const environment = printable(quote(certificate.problem.environment));
    const note = `Only the class printed below is proved. The environment ${environment} is not loaded, so that class may not be the one of the file's problem. With --plugin the two are compared, and --strict insists on that.`;
    entries.unshift(["Note", note]);
  }
  return layOut(entries);
}
