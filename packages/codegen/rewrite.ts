import type { ts } from "ts-morph";

/** The compiler that ts-morph exports as `ts`. It is passed in, since it is slow to load. */
export type Compiler = typeof ts;

/** Puts `text` in the place of the characters from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Each pass ends with a tree in which it finds nothing to edit, and the next begins with the same text. */
const lastParsed = new WeakMap<Compiler, ts.SourceFile>();

export function parse(compiler: Compiler, text: string): ts.SourceFile {
  const last = lastParsed.get(compiler);
  if (last?.text === text) return last;
  const languageVersion = compiler.ScriptTarget.Latest;
  const jsDocParsingMode = compiler.JSDocParsingMode.ParseNone;
  const file = compiler.createSourceFile(
    "part.ts",
    text,
    { languageVersion, jsDocParsingMode },
    true,
  );
  lastParsed.set(compiler, file);
  return file;
}

/** Makes edits, except those that overlap an earlier one. */
export function edited(text: string, edits: readonly Edit[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/**
 * Asks a rule about every node, outermost first, until it has no more edits. Editing the text keeps
 * the comments and the layout, which a printer would lose, and parses once a round, not once an edit.
 */
export function rewrite(
  compiler: Compiler,
  text: string,
  rule: (node: ts.Node) => Edit | undefined,
): string {
  const edits: Edit[] = [];
  const visit = (node: ts.Node): void => {
    const edit = rule(node);
    if (edit) edits.push(edit);
    else node.forEachChild(visit);
  };
  parse(compiler, text).forEachChild(visit);
  return edits.length === 0 ? text : rewrite(compiler, edited(text, edits), rule);
}

export function replacing(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

/** Removes a statement, a member or an item of a list, with its comments and its comma. */
export function removing(node: ts.Node): Edit {
  const { text } = node.getSourceFile();
  const before = text.slice(node.pos, node.getStart());
  const hasComma = text[node.end] === ",";
  if (before.includes("\n") || node.pos === 0) {
    // An empty line above it may still have to part what was before it from what comes after.
    const parts = before.startsWith("\n\n") && /^\n *[^\s}]/.test(text.slice(node.end));
    return { start: node.pos, end: node.end + Number(hasComma), text: parts ? "\n" : "" };
  }
  if (text[node.pos - 1] === ",") {
    const gap = /[\s,]*$/.exec(text.slice(0, node.pos).slice(-20))?.[0] ?? "";
    return { start: node.pos - gap.length, end: node.end, text: "" };
  }
  return { start: node.getStart(), end: node.end + (hasComma ? ", ".length : 0), text: "" };
}

/** Leaves no empty line at the start of a block, and no two in a row. */
export function withoutGaps(text: string): string {
  return text
    .replaceAll(/\n{3,}/g, "\n\n")
    .replaceAll("{\n\n", "{\n")
    .trim();
}
