import { Effect, Result } from "effect";
import type { InputError } from "./errors.ts";
import { exact, type Fraction, ONE } from "./exact.ts";
import { blamingPlugin, type Family, type MachineRow } from "./family.ts";
import { fault, readFields, type Statement, writeFields } from "./field.ts";
import { type AnyClass, misfit, type UnrestrictedClass } from "./job-class.ts";
import { readObjective } from "./objective/read.ts";
import { CLASS_FIELDS, PROBLEM_FIELDS } from "./problem-fields.ts";
import { askedRule, asksUnrestricted, type Problem, readProblem } from "./problem.ts";
import { refuseStrangers } from "./strangers.ts";

/** A problem about every instance on its machines. */
export interface UnrestrictedProblem extends Problem<UnrestrictedClass> {
  /** If given, the bounds are to come within a factor of 1+ε of each other. */
  readonly epsilon?: Fraction;
  /** If given, only this kind of rule will do. */
  readonly rule?: string;
}

const OFFERED =
  "unrestricted is offered for deterministic algorithms, with preemptive, epsilon and rule.";

/** Checks a statement that asks for `unrestricted`, and fills in its defaults. */
export const readUnrestricted = Effect.fnUntraced(function* (
  statement: Statement,
  family: Family,
): Effect.fn.Return<UnrestrictedProblem, InputError> {
  if (family.rules !== "standard") {
    const what = family.rules === "model" ? "is a model of operations" : "has rules of its own";
    const reason = `${family.name} ${what}, and has no guarantee on every instance: those are for machines that differ only in how long a job takes. It has bounds on a finite class: drop unrestricted, and give sizes, maxJobs and horizon.${family.rules === "model" ? " hunt finds lower bounds that hold on every instance, and audit looks for a policy's worst case." : ""}`;
    return yield* fault(statement, "environment", reason);
  }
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
  const { count, speeds, durations } = machines;
  const odd = yield* blamingPlugin(
    statement,
    family.name,
    Effect.sync(() => speeds && oddSize(machines, speeds, family.offers?.anyJob === true)),
  );
  if (odd) {
    const reason = `${family.name} has speeds, but a job of size ${odd.toFraction()} does not take that over each machine's speed.`;
    return yield* fault(statement, "environment", reason);
  }
  // A class leaves its speeds out if all are 1, and its problem does not list them either.
  const isLeftOut = !Object.hasOwn(parameters, "speeds") && speeds?.every((s) => s.equals(ONE));
  const rule = yield* askedRule(statement, family);
  const settings = writeFields({ preemptive, epsilon, unrestricted: true, rule }, PROBLEM_FIELDS);
  return {
    fields: { environment: family.name, ...parameters, ...settings },
    jobClass: {
      kind: "unrestricted",
      machines: count,
      ...(!isLeftOut && { speeds: speeds ?? null }),
      preemptive,
      ...(durations && { digest: durations.digest }),
    },
    epsilon,
    rule,
  };
});

const SAMPLE_SIZES = [0, 1, 2, 7, "1/3", 1e-9, 1e9].map(exact);

/**
 * A size that belies the speeds, or an offer of any job. This is a test and no proof, so a verdict
 * that rests on it says so.
 */
function oddSize(
  machines: MachineRow,
  speeds: readonly Fraction[],
  anyJob: boolean,
): Fraction | undefined {
  const isOdd = (size: Fraction): boolean => {
    const jobs = [...machines.jobs([size])].filter((job) => job.some((time) => time !== null));
    if (jobs.some((job) => misfit(job, { machines: machines.count, speeds }))) return true;
    return anyJob && (jobs.length !== 1 || !jobs[0][0]?.mul(speeds[0]).equals(size));
  };
  // A plugin that does not offer any job may refuse a size.
  return SAMPLE_SIZES.find((size) =>
    anyJob
      ? isOdd(size)
      : Result.getOrElse(
          Result.try(() => isOdd(size)),
          () => false,
        ),
  );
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
