import { type AnyNode, parse, type Token } from "acorn";
import { exact, type Fraction, max, min, ONE, ZERO } from "../exact.ts";

/** What a job's cost may depend on. `duration` is its time on its fastest machine. */
export const VARIABLES = ["weight", "release", "duration", "completion"] as const;

export type Formula<T> = (weight: T, release: T, duration: T, completion: T) => T;

type Operator = "+" | "-" | "*" | "/" | ">" | "min" | "max";

/** What it takes to work a formula out in one kind of number. */
export interface FormulaArithmetic<T> {
  readonly of: (value: Fraction) => T;
  readonly operators: Readonly<Record<Operator, (a: T, b: T) => T>>;
}

export const IN_FRACTIONS: FormulaArithmetic<Fraction> = {
  of: (value) => value,
  operators: {
    "+": (a, b) => a.add(b),
    "-": (a, b) => a.sub(b),
    "*": (a, b) => a.mul(b),
    "/": (a, b) => a.div(b),
    ">": (a, b) => (a.gt(b) ? ONE : ZERO),
    min,
    max,
  },
};

export const MOST_EXPONENT = 8;

function decimalOf(node: AnyNode): Fraction | undefined {
  const digits = (node.type === "Literal" && node.raw) || "";
  return /^\d+(\.\d+)?$/.test(digits) ? exact(digits) : undefined;
}

/** A formula with a number for each use of the name `exponent`. Throws if it cannot be parsed. */
export function withExponent(text: string, exponent: number): string {
  const tokens: (Token & { value?: unknown })[] = [];
  parse(text, { ecmaVersion: 2022, onToken: tokens });
  return tokens
    .filter(({ type, value }) => type.label === "name" && value === "exponent")
    .reduceRight((rest, { start, end }) => rest.slice(0, start) + exponent + rest.slice(end), text);
}

/** Makes a function of a text such as `weight * (completion - release)`. Throws if it is no formula. */
export function compileFormula<T>(
  text: string,
  { of, operators }: FormulaArithmetic<T>,
): Formula<T> {
  const joined = (
    operator: string,
    left: Formula<T>,
    right: Formula<T>,
  ): Formula<T> | undefined => {
    if (!Object.hasOwn(operators, operator)) return undefined;
    const apply = operators[operator as Operator];
    return (w, r, p, c) => apply(left(w, r, p, c), right(w, r, p, c));
  };

  function understood(node: AnyNode): Formula<T> | undefined {
    if (node.type === "Identifier") {
      const variables: Formula<T>[] = [
        (w) => w,
        (_, r) => r,
        (_, __, p) => p,
        (_, __, ___, c) => c,
      ];
      return variables[VARIABLES.findIndex((name) => name === node.name)];
    }
    const decimal = decimalOf(node);
    if (decimal) {
      const value = of(decimal);
      return () => value;
    }
    if (node.type === "CallExpression" && node.callee.type === "Identifier") {
      const [left, right, extra] = node.arguments;
      return right && !extra ? joined(node.callee.name, compile(left), compile(right)) : undefined;
    }
    if (node.type !== "BinaryExpression") return undefined;
    const { operator, left, right } = node;
    if (operator !== "**") return joined(operator, compile(left), compile(right));
    const factors = right.type === "Literal" ? Number(right.raw) : NaN;
    if (!(Number.isInteger(factors) && factors >= 1 && factors <= MOST_EXPONENT)) return undefined;
    const base = compile(left);
    return (w, r, p, c) => {
      const factor = base(w, r, p, c);
      let product = factor;
      for (let power = 1; power < factors; power++) product = operators["*"](product, factor);
      return product;
    };
  }

  const refuse = (part: string): never => {
    throw new Error(
      `${JSON.stringify(part)} is not understood. A cost is made of ${VARIABLES.join(", ")}, decimals, + - * / >, min(a, b), max(a, b), and ** 1 to ${MOST_EXPONENT}`,
    );
  };
  const compile = (node: AnyNode): Formula<T> =>
    understood(node) ?? refuse(text.slice(node.start, node.end));

  const [statement, extra] = parse(text, { ecmaVersion: 2022 }).body;
  return statement?.type === "ExpressionStatement" && !extra
    ? compile(statement.expression)
    : refuse(text);
}
