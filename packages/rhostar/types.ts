// What callers of the library write. Nothing here needs Effect's types.
import type { QueueModule } from "@rhostar/io/policies";
import type { PriorityModule } from "@rhostar/simulation/replay";
import type { SearchSummary } from "@rhostar/workers";
import type { Decision, Dispatcher, Job, Machines } from "@rhostar/runtime";

/** A number, or a fraction such as "1/4". Both are read exactly. */
export type Exact = number | string;

interface TypeInput {
  readonly size: Exact | readonly (Exact | null)[];
  readonly weight?: Exact;
}

/** The fields of a problem file that name the machines. A plugin may add its own. */
export interface MachineFields {
  readonly environment?: string;
  readonly machines?: number;
  readonly speeds?: readonly Exact[];
  readonly preemptive?: boolean;
  /** What a schedule costs. The default is "completion"; "power" needs an `exponent`. */
  readonly objective?: string;
  readonly [parameter: string]: unknown;
}

/** The fields of a problem file. docs/reference/problems.md explains them. */
export interface ProblemInput extends MachineFields {
  /** Every instance on the machines, in place of a class. */
  readonly unrestricted?: boolean;
  readonly maxJobs?: number;
  readonly sizes?: readonly Exact[];
  readonly weights?: readonly Exact[];
  /** Each may have the job fields that a plugin adds. */
  readonly types?: readonly (TypeInput | (TypeInput & Record<string, unknown>))[];
  readonly horizon?: number;
  readonly releases?: readonly Exact[];
  readonly epsilon?: Exact;
  readonly window?: number;
  readonly sizeExponents?: readonly number[];
  readonly weightStep?: Exact;
  readonly weightLevels?: number;
  readonly quanta?: number;
  readonly splits?: number;
  readonly randomized?: boolean;
  readonly delta?: Exact;
}

/** A `map.json` or an `adversary.json`: its text, or what `JSON.parse` makes of that. */
export type CertificateInput = string | { readonly format: string };

/** What a generated dispatcher has, and one of your own need not. */
type Extras = "cancel" | "suspend" | "resume" | "close" | "whyUncertified";

export interface OnlineScheduler
  extends Omit<Dispatcher, Extras>, Partial<Pick<Dispatcher, Extras>> {}

/** A scheduler of your own. A generated dispatcher's module is one too. */
export interface PolicyModule {
  createDispatcher(options: {
    machines: Machines;
    random: () => number;
  }): Pick<Dispatcher, "submit" | "decide">;
  /** The machines that it is made for, if it is not for any. */
  readonly machines?: Machines;
}

/** The same, if `submit` or `decide` returns a promise. */
export interface AsyncPolicyModule extends Omit<PolicyModule, "createDispatcher"> {
  createDispatcher(options: { machines: Machines; random: () => number }): Awaitable<{
    submit(job: Job): unknown;
    decide(now: number): Awaitable<Decision>;
  }>;
}

type Awaitable<T> = T | PromiseLike<T>;

/** A module, a map, or what `--policy` takes: a classic rule's name, a file, or "exec:" and a command. */
export type Policy =
  | string
  | PolicyModule
  | AsyncPolicyModule
  | PriorityModule
  | QueueModule
  | { readonly map: CertificateInput };

export interface PluginOptions {
  /** More environments and objectives: what `rhostar/plugin` makes, or a file or package that exports such. */
  readonly plugins?: readonly (string | { readonly name: string; readonly summary?: string })[];
}

export interface GenerateOptions extends PluginOptions {
  /** Add `createPool`, which runs asynchronous tasks. The map must not preempt. */
  readonly pool?: boolean;
}

export interface VerifyOptions extends PluginOptions {
  /** Refuse a certificate whose environment is not loaded, or that rests on an assumption. */
  readonly strict?: boolean;
}

export interface SearchOptions extends PluginOptions {
  /** A folder for the certificates, and for a checkpoint to resume from. By default nothing is written. */
  readonly out?: string;
  /** Only compute the bounds: make no proofs, and check nothing. */
  readonly valueOnly?: boolean;
  /** With preemption, whom the lower bound is to bind. The default is "grid". */
  readonly binds?: "all" | "grid";
  /** Only decide whether the adversary can force this ratio. */
  readonly atLeast?: Exact;
  /** By default all cores. */
  readonly threads?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  /** In megabytes, for the whole process. By default half of the machine's. */
  readonly memoryLimit?: number;
  /** The URL of a server whose workers are to do the tasks. */
  readonly redis?: string;
  /** Stops the search as a limit would: it returns the bounds so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { stage: string; positions: number; ratio?: number }) => void;
}

export interface SearchResult extends SearchSummary {
  /** The text of `map.json`, if there is one. */
  readonly map?: string;
  /** The text of `adversary.json`, if there is one. */
  readonly adversary?: string;
}

export interface PolicyOptions extends PluginOptions {
  /** The source of all randomness. The default is "0". */
  readonly seed?: string | number;
  /** How many seconds one run of a module or a program may take. The default is 10. */
  readonly timeout?: number;
}

/** The machines are those that the policy or the adversary names, or else these; by default one. */
export interface SimulateOptions extends PolicyOptions, MachineFields {
  /** `true` tells the policy at the last release that no more jobs will come. */
  readonly close?: boolean;
  /** Where time 0 is: `"first"` for the first release, a number, or a timestamp. */
  readonly origin?: string | number;
  /** The header that gives each field of a job, such as `{ release: "Queued", size: "Wall (ms)" }`. */
  readonly columns?: Readonly<Record<string, string>>;
}

export interface AuditOptions extends PolicyOptions {
  /** `passed` is false if a ratio is above this. */
  readonly maxRatio?: Exact;
  /** In seconds. The default is 8, unless the class is tried whole. */
  readonly timeLimit?: number;
  /** How many instances to try. Unlike a time limit, it repeats exactly. */
  readonly instances?: number;
  /** A policy to compare with, in place of the offline optimum. */
  readonly against?: Policy;
  /** By default all cores. A program, and a policy or a plugin that is an object, use only the caller's. */
  readonly threads?: number;
}

/** How a function fails. Anything else that it throws is a defect. */
export interface RhostarError extends Error {
  /** Bad input; a proof that the checker refused; or a policy that threw or broke a rule. */
  readonly _tag: "InputError" | "InvalidCertificate" | "PolicyFailed";
}
