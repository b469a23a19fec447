/**
 * The literature's three classes of machines. Related ones have fixed speeds, so identical ones are
 * no case of them. On unrelated ones a job may take any time, and so can shun all machines but one.
 */
const MACHINE_CLASSES = {
  identical: { containsOthers: false },
  related: { containsOthers: false },
  unrelated: { containsOthers: true },
} as const;

export type MachineClass = keyof typeof MACHINE_CLASSES;

/** An unrestricted problem: machines, and what jobs and algorithms may do. */
export interface Setting {
  readonly environment: MachineClass;
  /** Left out where a published bound holds for any number of them. */
  readonly machines?: number;
  readonly preemptive: boolean;
  readonly weighted: boolean;
  readonly randomized: boolean;
  /** Left out if it is the sum of completion times. */
  readonly objective?: "makespan";
}

const COUNTS = ["any number of", "one", "two", "three", "four", "five", "six", "seven", "eight"];

export function describeSetting({
  environment,
  machines = 0,
  preemptive,
  weighted,
  randomized,
  objective,
}: Setting): string {
  const row =
    machines === 1 ? "one machine" : `${COUNTS[machines] ?? machines} ${environment} machines`;
  const traits = [
    preemptive && "preemptive",
    objective ?? (weighted ? "weighted" : "unweighted"),
    randomized && "randomized",
  ];
  return [row, ...traits.filter(Boolean)].join(", ");
}

/** Whether every instance of `narrow` is one of `wide`, under the same rules. */
function isCaseOf(narrow: Setting, wide: Setting): boolean {
  const counted =
    narrow.machines === undefined ||
    wide.machines === undefined ||
    narrow.machines === wide.machines;
  const fits = MACHINE_CLASSES[wide.environment].containsOthers
    ? counted || narrow.machines === 1
    : counted && narrow.environment === wide.environment;
  const sameRules = narrow.preemptive === wide.preemptive && narrow.objective === wide.objective;
  return fits && sameRules && (wide.weighted || !narrow.weighted);
}

/** Whether a bound that was proved for one setting is also one for another. */
export function carriesOver(side: "lower" | "upper", proved: Setting, other: Setting): boolean {
  // A lower bound for many machines says nothing of one, where SRPT is optimal.
  if (side === "lower" && proved.machines === undefined && other.machines === 1) return false;
  if (side === "upper" && proved.machines !== undefined && other.machines === undefined) {
    return false;
  }
  return side === "lower"
    ? isCaseOf(proved, other) && (proved.randomized || !other.randomized)
    : isCaseOf(other, proved) && (other.randomized || !proved.randomized);
}
