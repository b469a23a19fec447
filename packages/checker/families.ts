import {
  countField,
  defineFamily,
  type Durations,
  type Family,
  type Fraction,
  LIMITS,
  listField,
  ONE,
  Positive,
  switchField,
  withSpeeds,
} from "@rhostar/core";

// What the classic environments mean, stated here once more so that a plugin's mistake
// cannot become a wrong bound: a proof counts only if it is about the class that these give.

const machines = countField("machines", 1, LIMITS.machines);

function* vectors(sizes: Durations, length: number): Iterable<Durations> {
  if (length === 0) return yield [];
  for (const rest of vectors(sizes, length - 1)) for (const size of sizes) yield [size, ...rest];
}

const identical = defineFamily({
  name: "identical",
  parameters: { machines },
  defaults: { machines: 1 },
  machines: ({ machines }) => withSpeeds(Array<Fraction>(machines).fill(ONE)),
});

const related = defineFamily({
  name: "related",
  parameters: { speeds: listField("speeds", Positive, "numbers above 0") },
  machines: ({ speeds }) => withSpeeds(speeds),
});

const unrelated = defineFamily({
  name: "unrelated",
  parameters: { machines, ineligible: switchField("ineligible") },
  defaults: { machines: 2, ineligible: false },
  machines: ({ machines: count, ineligible }) => ({
    count,
    *jobs(sizes) {
      for (const job of vectors(ineligible ? [...sizes, null] : sizes, count)) {
        if (job.some((size) => size !== null)) yield job;
      }
    },
  }),
});

const CLASSIC_FAMILIES: readonly Family[] = [identical, related, unrelated].map((family) => ({
  ...family,
  offers: { anyJob: true },
}));

export function hasClassicName({ name }: Family): boolean {
  return CLASSIC_FAMILIES.some((own) => own.name === name);
}

/** The classic environments, and those others that have none of their names. */
export function withClassicFamilies(others: readonly Family[]): Family[] {
  return [...CLASSIC_FAMILIES, ...others.filter((other) => !hasClassicName(other))];
}
