import type { ts } from "ts-morph";
import type { Compiler } from "./rewrite.ts";

/** The names that some code uses: a variable or a type as it is, a member with a dot before it. */
export function namesUsedBy(compiler: Compiler, nodes: readonly ts.Node[]): Set<string> {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (!compiler.isIdentifier(node)) return node.forEachChild(visit);
    const { parent, text } = node;
    if (compiler.isPropertyAccessExpression(parent) && parent.name === node) {
      names.add(`.${text}`);
    } else if (compiler.isBindingElement(parent) && parent.initializer !== node) {
      const isKey = (parent.propertyName ?? parent.name) === node;
      if (isKey && compiler.isObjectBindingPattern(parent.parent)) names.add(`.${text}`);
    } else if (compiler.isShorthandPropertyAssignment(parent)) {
      names.add(text);
    } else if (!("name" in parent && parent.name === node)) {
      names.add(text);
    }
  };
  nodes.forEach(visit);
  return names;
}

/** The names that a statement at the top of a file declares. */
export function namesDeclaredBy(compiler: Compiler, statement: ts.Statement): string[] {
  const isNamed =
    compiler.isFunctionDeclaration(statement) ||
    compiler.isClassDeclaration(statement) ||
    compiler.isInterfaceDeclaration(statement) ||
    compiler.isTypeAliasDeclaration(statement);
  if (isNamed) return statement.name ? [statement.name.text] : [];
  if (!compiler.isVariableStatement(statement)) return [];
  const namesIn = ({ name }: ts.VariableDeclaration | ts.BindingElement): string[] =>
    compiler.isIdentifier(name)
      ? [name.text]
      : name.elements.flatMap((item) => (compiler.isBindingElement(item) ? namesIn(item) : []));
  return statement.declarationList.declarations.flatMap(namesIn);
}
