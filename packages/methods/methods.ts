import {
  type AdversaryCertificate,
  type AlgorithmMap,
  type Certificate,
  type Certificates,
  KINDS,
  type ProvedRuleMap,
} from "@rhostar/checker";
import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import * as REGISTRY from "./kinds/registry.ts";
import type {
  AdversaryMethod,
  MapMethod,
  MethodFor,
  ObliviousMethod,
  ProvedRuleMethod,
} from "./method.ts";

/** The compiler stops here if a kind of the checker has no method, or a method lacks a part. */
const METHODS: { readonly [Name in keyof Certificates]: MethodFor<Certificates[Name]> } = REGISTRY;

export type AdaptiveAdversary = Exclude<AdversaryCertificate, Distribution>;

/** What finds, describes, replays and compiles certificates of this kind. */
export function methodOf(map: Pick<ProvedRuleMap, "kind">): ProvedRuleMethod<ProvedRuleMap>;
export function methodOf(map: AlgorithmMap): MapMethod<AlgorithmMap>;
export function methodOf(adversary: AdaptiveAdversary): AdversaryMethod<AdaptiveAdversary>;
export function methodOf(adversary: Distribution): ObliviousMethod<Distribution>;
export function methodOf(
  adversary: AdversaryCertificate,
): Pick<AdversaryMethod<AdversaryCertificate>, "units">;
export function methodOf({ kind }: Pick<Certificate, "kind">): unknown {
  return BY_KIND.get(kind);
}

const BY_KIND = new Map(Object.values(METHODS).map((method) => [method.kind, method]));

/** The kinds of proved rule, which is what an environment may offer as guarantees. */
export const PROVED_RULES: readonly ProvedRuleMap["kind"][] = KINDS.map(({ name }) => name).filter(
  (kind): kind is ProvedRuleMap["kind"] => "find" in (BY_KIND.get(kind) ?? {}),
);
