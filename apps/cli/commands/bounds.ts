import { fileURLToPath } from "node:url";
import { ATLAS, type AtlasRow, describePublished } from "@rhostar/methods/atlas";
import {
  type Entry,
  jsonFlag,
  layOut,
  print,
  shell,
  type Subcommand,
  switchFlag,
  tabulate,
  toPaste,
} from "@rhostar/io/command-line";
import { describeRatio, exact, InputError, quote, suggest } from "@rhostar/core";
import { Effect, Option } from "effect";
import { Argument, Command } from "effect/cli";

const SCOPE =
  "Ours are bounds on the unrestricted problem, each with a certificate. A lower one binds every online algorithm of the row's kind, and an upper one holds on every instance. They are unpublished.";

const LIMIT_ONLY = " Its upper bound is a limit for many machines, and says nothing of these.";

export function boundsCommand(): Subcommand<"bounds"> {
  const name = Argument.String("name").pipe(
    Argument.withDescription("Show one row in full"),
    Argument.optional,
    Argument.map(Option.getOrUndefined),
  );
  const all = switchFlag("all", "Also list the rows that have no lower bound of ours");
  return Command.make(
    "bounds",
    { name, all, json: jsonFlag },
    Effect.fnUntraced(function* ({ name, all, json }) {
      const rows = ATLAS.filter((row) => name === undefined || row.name === name);
      if (name !== undefined && rows.length === 0) {
        const hint = suggest(
          name,
          ATLAS.map((row) => row.name),
        );
        return yield* new InputError({
          source: "bounds",
          reason: `${quote(name)} is no row of the atlas. ${hint}`,
        });
      }
      const listed = rows.filter(({ certified }) => all || certified);
      yield* print(
        {
          json: listed.map(jsonOf),
          text: name === undefined ? overview(listed) : layOut(details(rows[0])),
        },
        json,
      );
    }),
  ).pipe(
    Command.withDescription("Show the atlas: certified bounds beside the published ones"),
    Command.withExamples([
      { command: "rhostar bounds" },
      { command: "rhostar bounds two-identical" },
    ]),
  );
}

/** The build puts the certificates beside the command. */
function certificateOf(name: string): string {
  return fileURLToPath(new URL(`./atlas/${name}.json`, import.meta.url));
}

/** A command of the atlas may name a problem file in the repository. The build puts that there too. */
function installed(command: string): string {
  const inRepository = /packages\/methods\/atlas\/(\S+)\.json/;
  return command.replace(inRepository, (_, name: string) => shell`${certificateOf(name)}`);
}

function jsonOf({ name, certified, guaranteed, ...rest }: AtlasRow): object {
  const upper = {
    upper: guaranteed?.ratio ?? null,
    upperCovers: guaranteed ? "all" : null,
    upperCertificate: guaranteed ? certificateOf(`maps/${guaranteed.map}`) : null,
    upperCommand: guaranteed?.command ?? null,
  };
  const lower = certified
    ? {
        ...certified,
        command: installed(certified.command),
        lowerBinds: "all",
        certificate: certificateOf(name),
      }
    : { ratio: null, certificate: null };
  return { name, ...lower, ...upper, ...rest };
}

function overview(listed: readonly AtlasRow[]): string {
  const rows = listed.map(({ name, paper, published, certified, guaranteed, comparison }) => [
    name,
    paper?.lower ?? "",
    published.lower?.ratio ?? "",
    certified ? exact(certified.ratio).floor(4).valueOf().toFixed(4) : "",
    published.upper?.ratio ?? "",
    guaranteed ? exact(guaranteed.ratio).ceil(4).valueOf().toFixed(4) : "",
    certified ? comparison : "missing",
  ]);
  const table = tabulate([
    ["Name", "Paper", "Published", "Ours", "Published", "Ours", "Our lower bound is"],
    ["", "lower", "lower", "lower", "upper", "upper", ""],
    ...rows,
  ]);
  return `${table}\n\n${layOut([
    ["Holds for", SCOPE],
    ["Next", toPaste("rhostar bounds two-identical"), toPaste("rhostar bounds --all")],
  ])}`;
}

function details(row: AtlasRow): Entry[] {
  const { problem, paper, published } = row;
  const inPrint = [published.lower, published.upper].flatMap((bound) =>
    bound ? describePublished(bound) : [],
  );
  const entries: Entry[] = [
    ["Problem", problem],
    [
      "Paper",
      paper
        ? `Table 1 has ${paper.lower} to ${paper.upper} for ${paper.problem}.${paper.upper === "1.791" ? LIMIT_ONLY : ""}`
        : "Table 1 has no such row.",
    ],
    ["Published", ...inPrint],
  ];
  return [...entries, ...lowerEntries(row), ...upperEntries(row), ["Holds for", SCOPE]];
}

function lowerEntries({ name, certified, comparison }: AtlasRow): Entry[] {
  if (!certified) return [["Our lower", `None: ${comparison}.`]];
  const bound = `${describeRatio(exact(certified.ratio), "lower")}: ${comparison}.`;
  return [["Our lower", bound], ...provenance(certified.command, name)];
}

function upperEntries({ guaranteed, upperComparison }: AtlasRow): Entry[] {
  if (!guaranteed) return [["Our upper", `None: ${upperComparison}.`]];
  const bound = `${describeRatio(exact(guaranteed.ratio), "upper")}: ${upperComparison}.`;
  return [["Our upper", bound], ...provenance(guaranteed.command, `maps/${guaranteed.map}`)];
}

function provenance(command: string, file: string): Entry[] {
  return [
    ["Found by", toPaste(installed(command))],
    ["Check it", toPaste(shell`rhostar verify ${certificateOf(file)}`)],
  ];
}
