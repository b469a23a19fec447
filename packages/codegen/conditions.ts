import type { ts } from "ts-morph";
import { type Compiler, type Edit, removing, replacing, rewrite } from "./rewrite.ts";

/**
 * Takes the branches that the known answers of some predicates choose. A condition that has such a
 * call in it must have no side effects, since it may be dropped whole.
 */
export function foldConditions(
  compiler: Compiler,
  text: string,
  calls: ReadonlyMap<string, boolean>,
): string {
  const { AmpersandAmpersandToken, BarBarToken, ExclamationToken } = compiler.SyntaxKind;

  /** The value of an operand that settles `&&` or `||` by itself. */
  const settlerOf = ({ operatorToken: { kind } }: ts.BinaryExpression): boolean | undefined =>
    kind === BarBarToken ? true : kind === AmpersandAmpersandToken ? false : undefined;

  const valueOf = (node: ts.Node): boolean | undefined => {
    if (compiler.isCallExpression(node)) return calls.get(node.expression.getText());
    if (compiler.isParenthesizedExpression(node)) return valueOf(node.expression);
    if (compiler.isPrefixUnaryExpression(node) && node.operator === ExclamationToken) {
      const value = valueOf(node.operand);
      return value === undefined ? undefined : !value;
    }
    if (!compiler.isBinaryExpression(node)) return undefined;
    const settler = settlerOf(node);
    if (settler === undefined) return undefined;
    const values = [valueOf(node.left), valueOf(node.right)];
    if (values.includes(settler)) return settler;
    return values.includes(undefined) ? undefined : !settler;
  };

  return rewrite(compiler, text, (node) => {
    if (valueOf(node) !== undefined) {
      throw new Error(`Cannot fold ${node.getText()}: it must be the condition of an if or a ?:`);
    }
    if (compiler.isIfStatement(node)) {
      const value = valueOf(node.expression);
      if (value === undefined) return undefined;
      return takingBranch(compiler, node, value ? node.thenStatement : node.elseStatement);
    }
    if (compiler.isConditionalExpression(node)) {
      const value = valueOf(node.condition);
      if (value === undefined) return undefined;
      return replacing(node, (value ? node.whenTrue : node.whenFalse).getText());
    }
    if (compiler.isBinaryExpression(node) && settlerOf(node) !== undefined) {
      if (valueOf(node.left) !== undefined) return replacing(node, node.right.getText());
      if (valueOf(node.right) !== undefined) return replacing(node, node.left.getText());
    }
    return undefined;
  });
}

/** Puts a branch in the place of its `if`. If it returns, the rest of the block goes as well. */
function takingBranch(compiler: Compiler, node: ts.IfStatement, branch?: ts.Statement): Edit {
  const { parent } = node;
  if (!compiler.isBlock(parent)) {
    throw new Error(`Cannot fold if (${node.expression.getText()}): it must stand in a block`);
  }
  if (!branch) return removing(node);
  const isBlock = compiler.isBlock(branch);
  const last = isBlock ? branch.statements.at(-1) : branch;
  const text = isBlock ? branch.getText().slice(1, -1).replaceAll("\n  ", "\n") : branch.getText();
  const end = last && compiler.isReturnStatement(last) ? parent.statements.end : node.end;
  return { start: node.getStart(), end, text: text.trim() };
}
