import {
  describeRatio,
  environmentName,
  ExactModel,
  type Family,
  findEnvironment,
  type Fraction,
  type InputError,
  type LoadedModel,
  type MachineRow,
  statementFrom,
  testLaw,
} from "@rhostar/core";
import { Data, Effect } from "effect";
import { type Assumption, assumptionOf } from "./assumption.ts";
import { type Certificate, isUnrestricted, kindOf, type Solver } from "./certificate.ts";
import { withClassicFamilies } from "./families.ts";
import type { Against } from "./kind.ts";
import { Refusal } from "./refusal.ts";
import { disagreement, unrestrictedDisagreement } from "./statement.ts";

/** A certificate does not prove its claim. */
export class InvalidCertificate extends Data.TaggedError("InvalidCertificate")<{
  readonly flaw: string;
}> {
  override get message(): string {
    return this.flaw;
  }
}

/** Whom a lower bound binds: every online algorithm, or those that preempt on the grid. */
export type LowerBinds = "all" | "grid";

/** What an upper bound is measured against: the true optimum, or the best one on the grid. */
export type OptimumKind = "exact" | "grid";

/** What a proof shows. */
export interface Claim {
  readonly side: "lower" | "upper";
  readonly ratio: Fraction;
  /** Whom a lower bound on this class binds. */
  readonly lowerBinds: LowerBinds;
  /** What an upper bound on this class is measured against. */
  readonly optimum: OptimumKind;
  /** Of a guarantee on every instance: the offline schedules that it holds against. */
  readonly against?: Against;
  /** False if the environment is unknown here: the claim is then about the class as listed. */
  readonly menuDerived: boolean;
  /** The plugin's model that the checker trusted, if the class has one. */
  readonly model?: LoadedModel;
  /** What the claim rests on that is not proved, if anything. */
  readonly assumption?: Assumption;
}

/**
 * The best claim that a certificate's proof supports, whatever ratio it states. Potentials are
 * made for one ratio, so for a proof by potentials that is the stated one.
 *
 * @param others Environments besides the classic ones, whose menus can then be derived too.
 * @param solver Works out the part of a proof that its file leaves out, if its kind has such a part.
 */
export const measure = Effect.fnUntraced(function* (
  certificate: Certificate,
  others: readonly Family[] = [],
  solver?: Solver,
): Effect.fn.Return<Claim, InvalidCertificate> {
  const kind = kindOf(certificate);
  const side = certificate.format === "rhostar-adversary" ? "lower" : "upper";
  const families = withClassicFamilies(others);
  const statement = statementFrom(certificate.problem);
  const problem = { fields: certificate.problem, jobClass: certificate.class };
  const machinesOf = (family: Family): Effect.Effect<MachineRow> =>
    Effect.map(Effect.orDie(family.read(statement)), ({ machines }) => machines);
  if (isUnrestricted(certificate)) {
    yield* refuseIf(unrestrictedDisagreement(certificate, families));
    const family = yield* Effect.orDie(findEnvironment(statement, families));
    return {
      side,
      ratio: yield* unlessRefused(() => kind.prove(certificate, { solver })),
      lowerBinds: "all",
      optimum: "exact",
      against: kind.against?.(certificate),
      menuDerived: true,
      assumption: assumptionOf(side, problem, family, yield* machinesOf(family)),
    };
  }

  const jobClass = certificate.class;
  const known = families.find(({ name }) => name === environmentName(jobClass.environment));
  const family = known && { ...known, objectives: others.flatMap((own) => own.objectives ?? []) };
  yield* refuseIf(disagreement(certificate, family));
  const machines = family && (yield* machinesOf(family));
  const loaded = machines?.model;
  const ratio = yield* unlessRefused(() => {
    const model = loaded && new ExactModel(loaded);
    if (model && jobClass.kind === "finite") testLaw(model, jobClass);
    return kind.prove(certificate, { model, solver });
  });
  return {
    side,
    ratio,
    lowerBinds: jobClass.preemptive && !kind.bindsOffGrid ? "grid" : "all",
    optimum: jobClass.preemptive && jobClass.machines > 1 ? "grid" : "exact",
    menuDerived: family !== undefined,
    assumption: family && machines && assumptionOf(side, problem, family, machines),
    ...(loaded && { model: loaded }),
  };
});

/** Succeeds with a certificate's claim if its proof supports the ratio that it states. */
export const check = Effect.fnUntraced(function* (
  certificate: Certificate,
  others: readonly Family[] = [],
  solver?: Solver,
): Effect.fn.Return<Claim, InvalidCertificate> {
  const claim = yield* measure(certificate, others, solver);
  const { ratio } = certificate;
  if (claim.side === "lower" ? claim.ratio.gte(ratio) : claim.ratio.lte(ratio)) {
    return { ...claim, ratio };
  }
  const [stated, proved] = [ratio, claim.ratio].map((value) => describeRatio(value, claim.side));
  return yield* new InvalidCertificate({
    flaw: `it states the ${claim.side} bound ${stated}, which is better than the ${proved} that it proves`,
  });
});

function refuseIf(
  finding: Effect.Effect<string | undefined, InputError>,
): Effect.Effect<void, InvalidCertificate> {
  return finding.pipe(
    Effect.catch((error) => Effect.succeed(error.message)),
    Effect.flatMap((flaw) => (flaw === undefined ? Effect.void : new InvalidCertificate({ flaw }))),
  );
}

function unlessRefused(prove: () => Fraction): Effect.Effect<Fraction, InvalidCertificate> {
  return Effect.catchDefect(Effect.sync(prove), (thrown) =>
    thrown instanceof Refusal
      ? new InvalidCertificate({ flaw: thrown.message })
      : Effect.die(thrown),
  );
}
