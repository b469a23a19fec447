import { Effect } from "effect";
import type { InputError } from "./errors.ts";
import { exact, type Fraction, ONE } from "./exact.ts";
import { blamingPlugin, type Family, type MachineRow } from "./family.ts";
import { fault, readFields, type Statement, writeFields } from "./field.ts";
import type { AnyClass, UnrestrictedClass } from "./job-class.ts";
import { readObjective } from "./objective/read.ts";
import { CLASS_FIELDS, PROBLEM_FIELDS } from "./problem-fields.ts";
import { asksUnrestricted, type Problem, readProblem, refuseStrangers } from "./problem.ts";

/** A problem about every instance on identical machines, or on two related ones. */
export interface UnrestrictedProblem extends Problem<UnrestrictedClass> {
  /** If given, the bounds are to come within a factor of 1+ε of each other. */
  readonly epsilon?: Fraction;
}

const OFFERED =
  "unrestricted is offered for deterministic algorithms on identical machines or two related ones, with preemptive and epsilon.";

/** Checks a statement that asks for `unrestricted`, and fills in its defaults. */
export const readUnrestricted = Effect.fnUntraced(function* (
  statement: Statement,
  family: Family,
): Effect.fn.Return<UnrestrictedProblem, InputError> {
  const unoffered = (): InputError => {
    const reason = `${OFFERED} On ${family.name} machines, drop it and give a class, such as epsilon 1/2; hunt finds lower bounds that hold without one.`;
    return fault(statement, "environment", reason);
  };
  if (family.offers?.anyJob !== true || family.rules !== "standard") return yield* unoffered();
  yield* refuseStrangers(statement, family);
  const { objective } = yield* readObjective(statement, family);
  if (objective) {
    const reason = `a guarantee on every instance needs the objective completion. For ${objective.name}, drop unrestricted and give a finite class; hunt finds lower bounds that hold without one.`;
    return yield* fault(statement, "objective", reason);
  }
  const given = yield* readFields(statement, CLASS_FIELDS);
  const { preemptive = false, epsilon, randomized } = given;
  if (randomized) {
    const reason = `${OFFERED} Drop randomized, or drop unrestricted and give a class, such as epsilon 1/2.`;
    return yield* fault(statement, "randomized", reason);
  }
  const shared = ["environment", "preemptive", "epsilon", "randomized"];
  const restriction = Object.keys(given).find((field) => !shared.includes(field));
  if (restriction !== undefined) {
    const reason = `${restriction} describes a class of instances. ${OFFERED} Drop ${restriction} for a bound on every instance, or unrestricted for one on the class.`;
    return yield* fault(statement, restriction, reason);
  }

  const { machines, parameters } = yield* family.read(statement);
  const { count, speeds: all } = machines;
  if (!all) return yield* unoffered();
  const odd = yield* blamingPlugin(
    statement,
    family.name,
    Effect.sync(() => oddSize(machines, all)),
  );
  if (odd) {
    const reason = `${family.name} offers any job, but one of size ${odd.toFraction()} does not take that over each machine's speed.`;
    return yield* fault(statement, "environment", reason);
  }
  // A class leaves its speeds out if all are 1, and its problem does not list them either.
  const isListed = Object.hasOwn(parameters, "speeds") || all.some((speed) => !speed.equals(ONE));
  const speeds = isListed ? all : undefined;
  if (speeds && speeds.length !== 2) {
    const reason = `${OFFERED} Give two speeds, or drop unrestricted and give a class, such as epsilon 1/2.`;
    return yield* fault(statement, "speeds", reason);
  }
  const settings = writeFields({ preemptive, epsilon, unrestricted: true }, PROBLEM_FIELDS);
  return {
    fields: { environment: family.name, ...parameters, ...settings },
    jobClass: {
      kind: "unrestricted",
      machines: count,
      ...(speeds && { speeds }),
      preemptive,
    },
    epsilon,
  };
});

const SAMPLE_SIZES = [0, 1, 2, 7, "1/3", 1e-9, 1e9].map(exact);

/** A size that belies an offer of any job. This is a test against a slip: the offer itself is trusted. */
function oddSize(machines: MachineRow, speeds: readonly Fraction[]): Fraction | undefined {
  return SAMPLE_SIZES.find((size) => {
    const [job, other] = machines.jobs([size]);
    return (
      other ||
      job?.length !== speeds.length ||
      speeds.some((speed, at) => !job[at]?.mul(speed).equals(size))
    );
  });
}

/** Reads a statement, whether it describes a class or asks for every instance. */
export function readAnyProblem(
  statement: Statement,
  family: Family,
): Effect.Effect<Problem<AnyClass>, InputError> {
  return Effect.flatMap(
    asksUnrestricted(statement, family),
    (all): Effect.Effect<Problem<AnyClass>, InputError> =>
      all ? readUnrestricted(statement, family) : readProblem(statement, family),
  );
}
