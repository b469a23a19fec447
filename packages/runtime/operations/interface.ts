import type { Decision, Dispatcher } from "../interface.ts";

/** The plugin's model that some machines follow. */
export interface NamedModel {
  readonly name: string;
  /** Changes whenever the model's code does. */
  readonly digest: string;
  /** As a problem file would give them. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

/** What a machine is given: a job's id, the ids of several jobs that run together, or `null`. */
export type Holding = string | readonly string[] | null;

/** A job that needs several machines is named on each of them. */
export interface OperationDecision extends Pick<Decision, "until"> {
  readonly running: readonly Holding[];
}

/** An online scheduler for machines that follow a model. */
export interface OperationDispatcher extends Omit<Dispatcher, "decide"> {
  decide(now: number): OperationDecision;
}
