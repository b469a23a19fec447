// What a kind of certificate needs outside the checker. kinds/registry.ts has one method for each.
import type {
  AdversaryCertificate,
  AlgorithmMap,
  Certificate,
  InvalidCertificate,
  Solver,
  ProvedRuleMap,
} from "@rhostar/checker";
import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import type { LoadedModel, UnrestrictedClass } from "@rhostar/core";
import type { Choose, Machines, OperationDispatcher } from "@rhostar/runtime";
import type { Effect } from "effect";
import type * as Morph from "ts-morph";
import type { Outline } from "./outline.ts";
import type { Portrait } from "./portrait.ts";
import type { Draw, Duel, Opponent } from "./replay/duel.ts";
import type { RuleSearch } from "./proved-rules/rule-search.ts";
import type { Units } from "./units.ts";

interface Method<C extends Certificate> {
  readonly kind: C["kind"];
}

interface LowerBoundMethod<A extends AdversaryCertificate> extends Method<A> {
  /** The units in which it and its plays are told. */
  units(adversary: A): Units;
}

/** For an adversary that watches the algorithm. */
export interface AdversaryMethod<A extends AdversaryCertificate> extends LowerBoundMethod<A> {
  /** Plays a checked strategy against a policy. */
  duel<Failure>(adversary: A, opponent: Opponent<Failure>): Effect.Effect<Duel, Failure>;
  /** The strategy in words, and in its units. */
  describe(adversary: A): Outline;
}

/** For an oblivious adversary, which draws an instance in advance. */
export interface ObliviousMethod<A extends AdversaryCertificate> extends LowerBoundMethod<A> {
  /** Its instances, the likeliest first. */
  draws(adversary: A, machines: Machines): Draw[];
}

/** For an algorithm. It is given only maps that the checker has accepted, but for `solver`. */
export interface MapMethod<M extends AlgorithmMap> extends Method<M> {
  /** What its dispatcher does, beyond what the guarantee says. */
  describe(map: M): string;
  /** What it does, for a reader who has not met it. */
  portray(map: M, machines: Machines): Portrait;
  /** The code of its module, below the header. */
  emit(map: M, morph: typeof Morph, model?: LoadedModel): string;
  /** Runs the code that its module embeds. */
  replay(map: M): MapRunner;
  /** Works out for the checker the part of a proof that the file leaves out. */
  solver?(onProgress?: (positions: number) => void): Solver;
}

/** For an algorithm whose guarantee is on every instance. An environment offers it by its name. */
export interface ProvedRuleMethod<M extends ProvedRuleMap> extends MapMethod<M> {
  /** Looks for rules that beat the best so far. On machines that its proof is not for, it finds none. */
  find(search: RuleSearch): Effect.Effect<void, InvalidCertificate>;
  /**
   * Whether its flow time on ordinary streams is near a plain queue's on these machines, and it decides
   * quickly; by default so. Elsewhere a search tries it only if it is asked for by name.
   */
  suits?(jobClass: UnrestrictedClass): boolean;
  /** Whether another rule with the same ratio is to be preferred. */
  readonly losesTies?: boolean;
  /** Whether its check rounds some numbers, always against the claim. */
  readonly rounds?: boolean;
  /** Whether a smaller ε makes `find` try a finer grid. */
  readonly refines?: boolean;
}

/** Makes the dispatchers of a map. */
export interface MapRunner {
  readonly create: (machines: Machines, random: () => number) => OperationDispatcher;
  /** Of a map that may draw lots: a dispatcher whose every lottery is settled by `choose`. */
  readonly steered?: (choose: Choose, machines: Machines) => OperationDispatcher;
}

export type MethodFor<C extends Certificate> = C extends Distribution
  ? ObliviousMethod<C>
  : C extends AdversaryCertificate
    ? AdversaryMethod<C>
    : C extends ProvedRuleMap
      ? ProvedRuleMethod<C>
      : C extends AlgorithmMap
        ? MapMethod<C>
        : never;
