import { Schema } from "effect";
import { Exact, Fraction, NonNegative, ONE, Positive, whole } from "./exact.ts";
import { countField, type Field, type Given, listField, switchField } from "./field.ts";
import { Durations, LIMITS } from "./job-class.ts";
import { OBJECTIVE_FIELDS } from "./objective/read.ts";

const TypeEntry = Schema.Struct({
  size: Schema.Union([NonNegative, Durations]),
  weight: Schema.optionalKey(Positive),
});

function numberField(about: string, from: Fraction, to: number): Field<Fraction> {
  return {
    schema: Exact.check(Schema.makeFilter((value) => value.gte(from) && value.lte(to))),
    about,
    wanted: `a number from ${from.toFraction()} to ${to}, written like 2, 1.25 or "5/4"`,
    form: "value",
  };
}

const environment: Field<string> = {
  schema: Schema.String,
  about: "The machine environment (default: identical, or with speeds related)",
  wanted: "the name of an environment, such as identical",
  form: "value",
};

const rule: Field<string> = {
  schema: Schema.String,
  about:
    "With unrestricted: the kind of rule to prove, in place of the one that search would choose",
  wanted: "the name of a kind of rule, such as budget",
  form: "value",
};

export const DEFAULT_DELTA = new Fraction(1, 1e9);

const delta: Field<Fraction> = {
  schema: Positive.check(Schema.makeFilter((value) => value.n === 1n && value.d <= 10n ** 12n)),
  about: "A randomized map's probabilities are multiples of this (default: 1/10⁹)",
  wanted: '1/k for a whole number k up to 10¹², such as "1/1000"',
  form: "value",
};

/** The fields that name the machines, besides an environment's own parameters. */
export const MACHINE_FIELDS = {
  environment,
  preemptive: switchField("Jobs may be interrupted and resumed, on any machine"),
};

export const FINITE_FIELDS = {
  sizes: listField("The sizes on the menu", NonNegative, "numbers from 0 up, such as [1, 4]"),
  weights: listField(
    "The weights on the menu; each size comes with each (default: 1)",
    Positive,
    "numbers above 0, such as [1, 10]",
  ),
  types: listField(
    "The menu, type by type, in place of sizes and weights",
    TypeEntry,
    'sizes from 0 up with weights above 0, such as [{"size": 4, "weight": 1}]',
  ),
  horizon: countField("Jobs arrive at the dates 0, 1, …, horizon", 0, LIMITS.dates),
  releases: listField(
    "The dates at which jobs arrive, in place of horizon",
    NonNegative,
    "numbers from 0 up, such as [0, 1, 2, 4]",
  ),
};

export const ENDLESS_FIELDS = {
  epsilon: numberField(
    "Bring the bounds within a factor of 1+ε: on an endless class with dates (1+ε)^x, or with unrestricted on every instance",
    new Fraction(1, 1000),
    100,
  ),
  window: countField("How many consecutive dates share the cap of maxJobs", 1, LIMITS.dates),
  sizeExponents: listField(
    "A job's size is its release date times (1+ε)^k, for one of these k",
    whole(-LIMITS.sizeExponent, LIMITS.sizeExponent),
    `whole numbers from -${LIMITS.sizeExponent} to ${LIMITS.sizeExponent}, such as [-4, 1]`,
  ),
  weightStep: numberField("Weights are powers of this; 1 means unweighted", ONE, 1e9),
  weightLevels: countField("How many powers of weight one window spans", 1, LIMITS.weightLevels),
  quanta: countField("How finely the map tracks work and time", 1, LIMITS.quanta),
};

/** The fields that describe a class of instances, besides an environment's own parameters. */
export const CLASS_FIELDS = {
  ...MACHINE_FIELDS,
  maxJobs: countField("The most jobs in all (finite) or in a window (endless)", 1, LIMITS.jobs),
  ...FINITE_FIELDS,
  ...ENDLESS_FIELDS,
  splits: countField("With preemption, the slices between dates (default: 1)", 1, LIMITS.splits),
  randomized: switchField("Search for a randomized algorithm"),
  delta,
};

/** Every field of a problem, besides an environment's own parameters. */
export const PROBLEM_FIELDS = {
  unrestricted: switchField("Every instance on the machines, in place of a class"),
  rule,
  ...CLASS_FIELDS,
  ...OBJECTIVE_FIELDS,
};

export type Settings = Given<typeof CLASS_FIELDS>;
