import { Effect } from "effect";
import { defaultMenu, defaultQuanta, defaultWindow, leastQuanta } from "./endless-defaults.ts";
import type { InputError } from "./errors.ts";
import { Fraction, ONE } from "./exact.ts";
import { fault, type Statement } from "./field.ts";
import { INPUT_LIMITS } from "./input-limits.ts";
import { type EndlessClass, type FiniteClass, LIMITS } from "./job-class.ts";
import { listedTypes, product, tidyMenu } from "./menu.ts";
import { type JobFieldValues, readJobFields } from "./model/menu.ts";
import type { MachineRow } from "./family.ts";
import type { Settings } from "./problem-fields.ts";
import { isWithSpeeds } from "./with-speeds.ts";

type Shared =
  | "environment"
  | "rules"
  | "model"
  | "digest"
  | "objective"
  | "machines"
  | "speeds"
  | "preemptive"
  | "splits"
  | "delta";

/** What a class says of its jobs, and the defaults that went into that. */
export interface Spelled {
  readonly defaults: Settings;
  readonly rest: Omit<FiniteClass, Shared> | Omit<EndlessClass, Shared>;
}

export const finite = Effect.fnUntraced(function* (
  statement: Statement,
  machines: MachineRow,
  { sizes, weights = [ONE], types: entries, maxJobs, horizon, releases }: Settings,
  fields: readonly JobFieldValues[],
): Effect.fn.Return<Spelled, InputError> {
  const missing = (field: string, fix: string): InputError =>
    fault(statement, field, `${field} is missing. ${fix}`);
  const loaded = machines.model ?? machines.durations;
  const defaults = loaded && sizes && (yield* readJobFields({ ...statement, values: {} }, loaded));
  const menu = entries
    ? yield* listedTypes(statement, machines, entries, fields)
    : sizes && product(machines, sizes, weights, defaults);
  if (!menu) {
    const fix =
      "Give epsilon for an endless class, or sizes, maxJobs and horizon for a finite one, or unrestricted for every instance.";
    return yield* missing("epsilon or sizes", fix);
  }
  if (!maxJobs) return yield* missing("maxJobs", "Give the most jobs in an instance, such as 3.");
  if (!releases && horizon === undefined) {
    return yield* missing("horizon", "Give the last release date, such as 4, or list releases.");
  }
  const dates = (releases ?? Array.from({ length: (horizon ?? 0) + 1 }, (_, x) => new Fraction(x)))
    .toSorted((a, b) => a.compare(b))
    .filter((date, index, all) => index === 0 || date.gt(all[index - 1]));
  if (dates.length > LIMITS.dates + 1) {
    const reason = `releases has ${dates.length} dates. List at most ${LIMITS.dates + 1}.`;
    return yield* fault(statement, "releases", reason);
  }
  const types = yield* tidyMenu(statement, entries ? "types" : "sizes", menu);
  return {
    defaults: entries ? {} : { weights },
    rest: { kind: "finite", maxJobs, types, dates },
  };
});

export const endless = Effect.fnUntraced(function* (
  statement: Statement,
  machines: MachineRow,
  given: Settings,
  epsilon: Fraction,
): Effect.fn.Return<Spelled, InputError> {
  const { preemptive = false } = given;
  const menu = defaultMenu(epsilon, machines, preemptive);
  const { sizeExponents, weightStep, maxJobs } = { ...menu, ...given };
  // Exact powers are slow long before they are too long for a certificate.
  const highest = Math.max(...sizeExponents.map(Math.abs)) + (given.window ?? 0);
  if (highest * Math.log10(Number(epsilon.add(ONE).n)) > INPUT_LIMITS.digits / 2) {
    const reason = `(1+ε)^${highest} has too many digits. Use a simpler fraction for epsilon, such as 1/3, or a smaller window and sizeExponents.`;
    return yield* fault(statement, "epsilon", reason);
  }
  const sizes = sizeExponents.map((exponent) => epsilon.add(ONE).pow(exponent));
  const types = yield* tidyMenu(statement, "sizeExponents", product(machines, sizes, [ONE]));
  const unweighted = weightStep.equals(ONE);
  const {
    window = defaultWindow(epsilon, types, Math.ceil(maxJobs / machines.count), preemptive),
    weightLevels = unweighted ? 1 : 2,
    quanta = defaultQuanta(epsilon),
  } = given;

  if (unweighted && weightLevels > 1) {
    const reason = "weightLevels above 1 needs a weightStep above 1. Raise the step, or drop it.";
    return yield* fault(statement, "weightLevels", reason);
  }
  if (!preemptive && quanta < leastQuanta(epsilon)) {
    const reason = `quanta is ${quanta}: a busy machine would never count as free again.`;
    return yield* fault(statement, "quanta", `${reason} Use at least ${leastQuanta(epsilon)}.`);
  }
  const odd = isWithSpeeds(machines) ? undefined : unscaledDate(machines, sizes, epsilon, window);
  if (odd) {
    const reason = `an endless class scales its jobs with time, but on these machines jobs of ${odd.toFraction()} times the size do not take that many times as long. Give types or sizes, maxJobs and horizon.`;
    return yield* fault(statement, "epsilon", reason);
  }
  const chosen = { maxJobs, window, weightStep, weightLevels, quanta };
  return {
    defaults: { ...chosen, sizeExponents },
    rest: { kind: "endless", ...chosen, types, epsilon },
  };
});

/** The first date of the first window whose jobs are not those of time 1, scaled. */
function unscaledDate(
  machines: MachineRow,
  sizes: readonly Fraction[],
  epsilon: Fraction,
  window: number,
): Fraction | undefined {
  const menuAt = (date: Fraction): string => {
    const jobs = Array.from(machines.jobs(sizes.map((size) => size.mul(date))), (job) =>
      job.map((time) => time?.div(date).toFraction()).join(),
    );
    return [...new Set(jobs)].sort().join(" ");
  };
  const first = menuAt(ONE);
  const dates = Array.from({ length: window }, (_, index) => epsilon.add(ONE).pow(index));
  return dates.slice(1).find((date) => menuAt(date) !== first);
}
