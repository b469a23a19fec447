import type { ts } from "ts-morph";
import { namesDeclaredBy } from "./names.ts";
import { type Compiler, removing, replacing, rewrite } from "./rewrite.ts";

const MARK = /\/\/ @if (?<line>[!\w ]+)\n *|\/\* @if (?<inline>[!\w ]+) \*\/ /;

/**
 * Removes each statement, member or item of a list that comes after a comment such as
 * `@if endless !preemptive`, unless all of that holds. A type that is removed leaves every union too.
 */
export function foldMarks(
  compiler: Compiler,
  text: string,
  marks: ReadonlyMap<string, boolean>,
): string {
  const holds = (term: string): boolean => {
    const value = marks.get(term.replace(/^!/, ""));
    if (value !== undefined) return value !== term.startsWith("!");
    throw new Error(`@if ${term} names no trait. Use one of ${[...marks.keys()].join(", ")}`);
  };
  const removed = new Set<string>();
  const unmarked = rewrite(compiler, text, (node) => {
    const mark = MARK.exec(node.getSourceFile().text.slice(node.pos, node.getStart()));
    if (!mark?.groups) return undefined;
    const start = node.pos + mark.index;
    const terms = (mark.groups.line ?? mark.groups.inline).split(" ");
    if (terms.map(holds).every(Boolean)) return { start, end: start + mark[0].length, text: "" };
    if (compiler.isStatement(node) && compiler.isSourceFile(node.parent)) {
      for (const name of namesDeclaredBy(compiler, node)) removed.add(name);
    }
    return removing(node);
  });

  const stays = (type: ts.TypeNode): boolean => !removed.has(type.getText());
  return rewrite(compiler, unmarked, (node) => {
    if (!compiler.isUnionTypeNode(node) || node.types.every(stays)) return undefined;
    const types = node.types.filter(stays).map((type) => type.getText());
    return replacing(node, types.join(" | ") || "never");
  });
}
