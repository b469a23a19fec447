import { Effect, Schema } from "effect";
import { type InputError, messageOf, quote } from "../errors.ts";
import {
  countField,
  fault,
  type Field,
  type Fields,
  readFields,
  type Statement,
} from "../field.ts";
import { compileFormula, IN_FRACTIONS, MOST_EXPONENT, withExponent } from "./formula.ts";
import { COMPLETION, FLOW, type Objective } from "./objective.ts";

export const BUILT_IN_OBJECTIVES: readonly Objective[] = [
  COMPLETION,
  FLOW,
  { name: "power", combine: "sum", cost: "weight * completion ** exponent" },
  { name: "makespan", combine: "max", cost: "completion" },
  { name: "max-flow", combine: "max", cost: FLOW.cost },
];

const objective: Field<string> = {
  schema: Schema.String,
  about: "What a schedule costs: completion (the default), flow, power, makespan or max-flow",
  wanted: "the name of an objective, such as flow",
  form: "value",
};

export const OBJECTIVE_FIELDS = {
  objective,
  exponent: countField("The exponent of the objective power", 1, MOST_EXPONENT),
};

/** The objective that a statement names, and the fields that name it. Neither is there for `completion`. */
export interface StatedObjective {
  readonly objective?: Objective;
  readonly fields: { readonly objective?: string; readonly exponent?: number };
}

/** @param family An environment's own parameter comes before a field of the same name. */
export const readObjective = Effect.fnUntraced(function* (
  statement: Statement,
  family: { readonly parameters: Fields; readonly objectives?: readonly Objective[] },
): Effect.fn.Return<StatedObjective, InputError> {
  const ours = Object.entries(statement.values).filter(
    ([name]) => !Object.hasOwn(family.parameters, name),
  );
  const given = yield* readFields(
    { ...statement, values: Object.fromEntries(ours) },
    OBJECTIVE_FIELDS,
  );
  const { objective: name = COMPLETION.name, exponent } = given;
  const known = [...BUILT_IN_OBJECTIVES, ...(family.objectives ?? [])];
  const found = known.find((own) => own.name === name.trim().toLowerCase());
  if (!found) {
    const reason = `objective ${quote(name)} is unknown. Use one of: ${known.map((own) => own.name).join(", ")}; or load it with --plugin.`;
    return yield* fault(statement, "objective", reason);
  }
  const cost = yield* Effect.try({
    try() {
      const text = withExponent(found.cost, exponent ?? 1);
      compileFormula(text, IN_FRACTIONS);
      return text;
    },
    catch: (cause) => fault(statement, "objective", `${found.name}: ${messageOf(cause)}.`),
  });
  const hasExponent = cost !== found.cost;
  if (hasExponent !== (exponent !== undefined)) {
    const reason = exponent
      ? `the objective ${found.name} has no exponent. Drop it, or use power.`
      : `exponent is missing. The objective ${found.name} needs ${OBJECTIVE_FIELDS.exponent.wanted}.`;
    return yield* fault(statement, "exponent", reason);
  }
  if (found === COMPLETION) return { fields: {} };
  return {
    objective: { name: found.name, combine: found.combine, cost },
    fields: { objective: found.name, ...(exponent && { exponent }) },
  };
});
