import type { ts } from "ts-morph";
import { namesUsedBy } from "./names.ts";
import { type Compiler, type Edit, removing, rewrite } from "./rewrite.ts";

const WIDTH = 100;

/** Clears up after folding: drops what nothing reads any more, and joins lines that now fit. */
export function tidy(compiler: Compiler, text: string): string {
  return rewrite(
    compiler,
    text,
    (node) =>
      withoutUnreadLocal(compiler, node) ??
      withoutUnreadField(compiler, node) ??
      withParametersJoined(compiler, node),
  );
}

/** The initializer of a local that is never read must have no side effects. */
function withoutUnreadLocal(compiler: Compiler, node: ts.Node): Edit | undefined {
  const isUnread = (name: ts.BindingName): boolean => {
    if (!compiler.isIdentifier(name)) {
      return name.elements.every((item) => !compiler.isBindingElement(item) || isUnread(item.name));
    }
    const scope = compiler.findAncestor(name, compiler.isFunctionLike);
    return scope !== undefined && !namesUsedBy(compiler, [scope]).has(name.text);
  };
  if (compiler.isVariableStatement(node)) {
    const { declarations } = node.declarationList;
    return declarations.every(({ name }) => isUnread(name)) ? removing(node) : undefined;
  }
  if (!compiler.isBindingElement(node)) return undefined;
  const last = node.parent.elements[node.parent.elements.length - 1];
  // Without it, later items of a list would move up, and a rest would grow.
  const isFree = compiler.isObjectBindingPattern(node.parent)
    ? !(compiler.isBindingElement(last) && last.dotDotDotToken)
    : node === last;
  return isFree && isUnread(node.name) ? removing(node) : undefined;
}

/** Drops what is assigned to a private field that is never read, and then the field. */
function withoutUnreadField(compiler: Compiler, node: ts.Node): Edit | undefined {
  if (!compiler.isPropertyDeclaration(node) || !node.getText().startsWith("private ")) return;
  const name = node.name.getText();
  const code = node.parent.members.flatMap((member): readonly ts.Node[] =>
    compiler.isConstructorDeclaration(member) ? (member.body?.statements ?? []) : [member],
  );
  const write = code.find((part) => part.getText().startsWith(`this.${name} = `));
  const others = code.filter((part) => part !== write);
  return namesUsedBy(compiler, others).has(`.${name}`) ? undefined : removing(write ?? node);
}

function withParametersJoined(compiler: Compiler, node: ts.Node): Edit | undefined {
  if (!compiler.isFunctionLike(node) && !compiler.isTupleTypeNode(node)) return undefined;
  const { pos: start, end: last } = "elements" in node ? node.elements : node.parameters;
  const { text } = node.getSourceFile();
  if (text[start] !== "\n") return undefined;
  const end = text.indexOf("\n", last) + (/^\n */.exec(text.slice(last))?.[0].length ?? 0);
  const joined = text.slice(start, last).trim().replace(/,$/, "").replaceAll(/\n */g, " ");
  const around = start - text.lastIndexOf("\n", start - 1) - 1 + text.indexOf("\n", end) - end;
  const fits = around + joined.length <= WIDTH && !/\/[/*]/.test(joined);
  return fits ? { start, end, text: joined } : undefined;
}
