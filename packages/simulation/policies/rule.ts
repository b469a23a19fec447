import {
  type BaseOperator,
  type Dispatcher,
  hasModel,
  type Machines,
  type ModelMachines,
} from "@rhostar/runtime";
import type { ClusterQueue } from "../cluster/in-order.ts";

/** A published upper bound on a rule's competitive ratio. */
export interface ProvenRatio {
  readonly ratio: number;
  /** Whether it needs all weights to be equal. */
  readonly unweighted?: boolean;
  /** The objective that it is about, if not `completion`. */
  readonly objective?: string;
  readonly source: string;
}

/** A classic online rule. */
export interface Rule {
  readonly name: string;
  readonly summary: string;
  /** What it needs of the machines, if these do not have it. */
  readonly lacks?: (machines: Machines) => string | undefined;
  /** Its ratios on these machines, against the optimum on the same; the strongest first. */
  readonly proven: (machines: Machines) => readonly ProvenRatio[];
  readonly createDispatcher: (
    machines: Machines,
    random: () => number,
  ) => Pick<Dispatcher, "submit" | "decide" | "finish">;
  /** The same rule under a plugin's model, if it makes sense there. */
  readonly createOperator?: (machines: ModelMachines) => BaseOperator;
  /** The same on a cluster, where it only counts the machines. */
  readonly createForCluster?: (machines: ModelMachines) => ClusterQueue;
}

/** What a rule needs of some machines, if they do not have it. */
export function lackOf(rule: Rule, machines: Machines): string | undefined {
  const needsPlain = hasModel(machines) && !rule.createOperator;
  return rule.lacks?.(machines) ?? (needsPlain ? "machines without a model" : undefined);
}

/** What is published of a rule on some machines, for an objective. None of it carries over to a model. */
export function provenOf(
  rule: Rule,
  machines: Machines,
  objective?: string,
): readonly ProvenRatio[] {
  return hasModel(machines)
    ? []
    : rule.proven(machines).filter((own) => own.objective === objective);
}

export function areIdentical({ count, speeds }: Machines): boolean {
  return count === 1 || (speeds?.every((speed) => speed === speeds[0]) ?? false);
}
