import {
  type Against,
  type Certificate,
  type Claim,
  holdsUnweighted,
  InvalidCertificate,
  type LowerBinds,
  type OptimumKind,
} from "@rhostar/checker";
import { COMPLETION, type Family, quote } from "@rhostar/core";
import { Effect } from "effect";
import { describeAssumption } from "./assumption.ts";
import { describeClass, spellRatio, type UpperCovers, upperCoversOf } from "./describe.ts";
import { objectiveOf } from "./setting-of-class.ts";
import { verify } from "./verify.ts";

/** What the checker makes of a certificate. `ratio` is the exact fraction that the file states. */
export type Verdict =
  | {
      /** Present if the bound rests on something of a plugin that is not proved. */
      readonly assumption?: string;
      readonly valid: true;
      readonly ratio: string;
      readonly bound: "lower" | "upper";
      /** The name of the objective whose ratio it bounds. */
      readonly objective: string;
      /** Of a lower bound: whom it binds. */
      readonly lowerBinds?: LowerBinds;
      /** Present if a lower bound also holds where all jobs have one weight. */
      readonly unweighted?: true;
      /** Of an upper bound: whether it holds for every instance, or for those of its class. */
      readonly upperCovers?: UpperCovers;
      /** Of an upper bound: what it is measured against. */
      readonly optimum?: OptimumKind;
      /** Of a guarantee on every instance: the kind of its rule. */
      readonly rule?: string;
      /** Of such a guarantee: whether it holds against offline schedules that move jobs, too. */
      readonly against?: Against;
      /** The class that it is about, in words. */
      readonly class: string;
      /** False if the environment is not loaded. The claim is then about the job types as listed. */
      readonly menuDerived: boolean;
      /** The plugin's model that it was checked for, if its class has one. */
      readonly model?: { readonly name: string; readonly digest: string };
    }
  | { readonly valid: false; readonly ratio: string; readonly flaw: string };

/** Why a claim is less than a proof about its certificate's problem, if it is. */
function shortfallOf({ problem }: Certificate, claim: Claim): string | undefined {
  if (!claim.menuDerived) {
    return `its environment ${quote(problem.environment)} is not loaded, so its class cannot be compared with its problem. Load the plugin that has it`;
  }
  return (
    claim.assumption &&
    `${describeAssumption(claim.assumption, "its bound")} Drop strict to accept it on that assumption`
  );
}

/**
 * @param strict Whether to refuse a certificate whose class cannot be compared with its problem, or
 *   whose bound rests on an assumption.
 */
export function verdictOf(
  certificate: Certificate,
  families: readonly Family[],
  strict = false,
  onProgress?: (positions: number) => void,
): Effect.Effect<Verdict> {
  const ratio = spellRatio(certificate.ratio);
  const claim = Effect.tap(verify(certificate, families, onProgress), (proved) => {
    const flaw = strict && shortfallOf(certificate, proved);
    return flaw ? new InvalidCertificate({ flaw }) : Effect.void;
  });
  return Effect.match(claim, {
    onSuccess: ({ side, lowerBinds, optimum, against, menuDerived, model, assumption }) => ({
      ...(assumption && { assumption: describeAssumption(assumption) }),
      valid: true,
      ratio,
      bound: side,
      objective: (objectiveOf(certificate.class) ?? COMPLETION).name,
      ...(side === "lower"
        ? { lowerBinds }
        : { upperCovers: upperCoversOf(certificate.class), optimum }),
      ...(against && { rule: certificate.kind, against }),
      ...(holdsUnweighted(certificate) && { unweighted: true }),
      class: describeClass(certificate.class),
      menuDerived,
      ...(model && { model: { name: model.name, digest: model.digest } }),
    }),
    onFailure: ({ flaw }) => ({ valid: false, ratio, flaw }),
  });
}
