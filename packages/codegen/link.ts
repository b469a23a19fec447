import type { ts } from "ts-morph";
import { namesDeclaredBy, namesUsedBy } from "./names.ts";
import { type Compiler, edited, parse, removing, rewrite, withoutGaps } from "./rewrite.ts";

/** The text of one file of a runtime, or of some of a module's own statements. */
export interface SourcePart {
  readonly text: string;
  /** Whether the module exports what this part exports. */
  readonly exported?: boolean;
}

/**
 * Joins parts, in their order, into one module that imports nothing, and drops every declaration,
 * method and accessor that its exports do not reach.
 *
 * It goes by names, without types. A method stays if any code that stays uses a member of its name,
 * or an exported interface has one. So one that only the engine calls, such as `toJSON`, is lost.
 * Fields always stay. A comment above a part's first import is about the file, and is dropped.
 *
 * @example
 * ```ts
 * const { ts } = await import("ts-morph");
 * link(ts, [
 *   { text: "export const one = 1;\nexport const two = 2;" },
 *   { text: "export const three = one + 2;", exported: true },
 * ]); // "const one = 1;\n\nexport const three = one + 2;\n"
 * ```
 */
export function link(compiler: Compiler, parts: readonly SourcePart[]): string {
  const text = join(compiler, parts);
  const unreached = unreachedIn(compiler, parse(compiler, text));
  return `${withoutGaps(edited(text, unreached.map(removing)))}\n`;
}

/** The first half of {@link link}: one text of all the parts, with nothing dropped yet. */
export function join(compiler: Compiler, parts: readonly SourcePart[]): string {
  return parts.map((part) => unwrapped(compiler, part).trim()).join("\n\n");
}

/** A part without its imports and, unless it is exported, without the word `export`. */
function unwrapped(compiler: Compiler, { text, exported }: SourcePart): string {
  return rewrite(compiler, text.replaceAll("\r\n", "\n"), (node) => {
    if (compiler.isImportSpecifier(node) && node.propertyName) {
      throw new Error(`Cannot link the import ${node.getText()}: it must keep its name`);
    }
    if (compiler.isImportDeclaration(node) && !/\bas\b/.test(node.getText())) return removing(node);
    if (compiler.isNamespaceImport(node) || compiler.isExportDeclaration(node)) {
      throw new Error(`Cannot link ${node.getText()}: only named imports and declarations can be`);
    }
    if (exported || node.kind !== compiler.SyntaxKind.ExportKeyword) return undefined;
    return { start: node.getStart(), end: node.end + " ".length, text: "" };
  });
}

/** Code that stays or goes as a whole. */
interface Unit {
  readonly node: ts.Node;
  readonly isReached: (names: ReadonlySet<string>) => boolean;
  readonly uses: Iterable<string>;
}

function unreachedIn(compiler: Compiler, { statements }: ts.SourceFile): ts.Node[] {
  const declared = statements.flatMap((statement) => namesDeclaredBy(compiler, statement));
  const twice = declared.find((name, index) => declared.indexOf(name) < index);
  if (twice) throw new Error(`Cannot link: ${twice} is declared twice`);

  const names = new Set<string>();
  const pending = new Set(statements.flatMap((statement) => unitsOf(compiler, statement)));
  for (let before = Infinity; pending.size < before;) {
    before = pending.size;
    for (const unit of pending) {
      if (!unit.isReached(names)) continue;
      pending.delete(unit);
      for (const name of unit.uses) names.add(name);
    }
  }
  return Array.from(pending, ({ node }) => node);
}

function unitsOf(compiler: Compiler, statement: ts.Statement): Unit[] {
  const own = namesDeclaredBy(compiler, statement);
  const isExported = statement.getText().startsWith("export ");
  const isReached: Unit["isReached"] = (names) =>
    isExported || own.length === 0 || own.some((name) => names.has(name));
  if (!compiler.isClassDeclaration(statement) || isExported) {
    const offered =
      isExported && compiler.isInterfaceDeclaration(statement) ? statement.members : [];
    const members = offered.map(({ name }) => `.${name?.getText()}`);
    const uses = [...namesUsedBy(compiler, [statement]), ...members];
    return [{ node: statement, isReached, uses }];
  }

  const methods: ts.ClassElement[] = statement.members.filter(
    (member) =>
      (compiler.isMethodDeclaration(member) || compiler.isAccessor(member)) &&
      compiler.isIdentifier(member.name),
  );
  const rest = [
    ...(statement.typeParameters ?? []),
    ...(statement.heritageClauses ?? []),
    ...statement.members.filter((member) => !methods.includes(member)),
  ];
  return [
    { node: statement, isReached, uses: namesUsedBy(compiler, rest) },
    ...methods.map((method): Unit => ({
      node: method,
      isReached: (names) => isReached(names) && names.has(`.${method.name?.getText()}`),
      uses: namesUsedBy(compiler, [method]),
    })),
  ];
}
