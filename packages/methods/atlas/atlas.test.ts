import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check, holdsUnweighted, parseCertificate } from "@rhostar/checker";
import { exact } from "@rhostar/core";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { leastPotentials } from "../kinds/safe-set/potentials.ts";
import { ATLAS } from "./atlas.ts";
import { compareWith, PUBLISHED } from "./published.ts";
import { carriesOver, describeSetting } from "./setting.ts";

const FOLDER = join(import.meta.dirname, "certificates");
const CERTIFIED = ATLAS.filter(({ certified }) => certified);
const textOf = (name) => readFileSync(join(FOLDER, `${name}.json`), "utf8");
const row = (wanted) => ATLAS.find(({ name }) => name === wanted);

test.each(CERTIFIED)(
  "$name is proved, for its setting and against all algorithms",
  ({ name, setting, certified }) => {
    const certificate = Effect.runSync(parseCertificate(textOf(name), name));
    const claim = Effect.runSync(check(certificate));
    expect(claim).toMatchObject({ side: "lower", lowerBinds: "all", menuDerived: true });
    expect(claim.ratio.toFraction()).toBe(certified.ratio);

    const {
      environment = "identical",
      machines,
      speeds,
      preemptive,
      delta,
      objective,
    } = certificate.class;
    const weighted = setting.weighted || !holdsUnweighted(certificate);
    const proved = { environment, machines, preemptive, weighted, randomized: !!delta };
    expect({ ...proved, objective: objective?.name }).toEqual(setting);
    if (environment === "related") expect(speeds.join()).toBe("1,2");
  },
);

const GUARANTEED = ATLAS.filter(({ name, guaranteed }) => guaranteed?.map === name);

test.each(GUARANTEED)(
  "$name has a map for every instance",
  ({ name, setting, guaranteed }) => {
    const text = readFileSync(join(FOLDER, `../maps/${name}.json`), "utf8");
    const map = Effect.runSync(parseCertificate(text, name));
    const { environment, machines, preemptive } = setting;
    const speeds = environment === "related" ? [1, 2].map(exact) : undefined;
    expect(map.class).toEqual({ kind: "unrestricted", machines, speeds, preemptive });
    expect(Effect.runSync(check(map, [], leastPotentials)).ratio.toFraction()).toBe(
      guaranteed.ratio,
    );
  },
  600_000,
);

/** The lower bounds, ours and published, that are above an upper bound which holds for their setting. */
function contradictions(rows) {
  const ours = (side, field) =>
    rows.flatMap((own) =>
      own[field] ? { side, setting: own.setting, ratio: own[field].ratio } : [],
    );
  const all = [...ours("lower", "certified"), ...ours("upper", "guaranteed"), ...PUBLISHED];
  const [lowers, uppers] = ["lower", "upper"].map((side) => all.filter((own) => own.side === side));
  return lowers.flatMap((lower) =>
    uppers
      .filter(
        (upper) =>
          carriesOver("upper", upper.setting, lower.setting) && compareWith(lower.ratio, upper) > 0,
      )
      .map((upper) => `${describeSetting(lower.setting)}: ${lower.ratio} > ${upper.ratio}`),
  );
}

test("no lower bound is above an upper bound, whether they are ours or published", () => {
  expect(contradictions(ATLAS)).toEqual([]);
});

test.each([
  ["two-identical", "2"],
  ["two-identical-unweighted", "1.5466"],
  ["single-randomized", "1.69"],
  ["two-identical-makespan", "1.3821"],
])("a lower bound for %s of %s would be caught", (name, ratio) => {
  const forged = ATLAS.map((own) => (own.name === name ? { ...own, certified: { ratio } } : own));
  expect(contradictions(forged)).not.toEqual([]);
});

test.each([
  ["single", "2"],
  ["single-randomized", "1.575"],
  ["single-unweighted", "2"],
  ["single-unweighted-randomized", "1.575"],
  ["two-identical", "1.675"],
  ["two-identical-unweighted", "1.546"],
  ["three-identical", "1.574"],
  ["four-identical", "1.529"],
  ["eight-identical", "1.475"],
  ["two-identical-randomized", "1.35"],
  ["two-related", "1.7"],
  ["two-unrelated", "1.99"],
  ["single-preemptive", "1.109"],
  ["two-identical-preemptive", "1.077"],
  ["two-identical-makespan", "1.38"],
  ["three-identical-makespan", "1.35"],
])("%s stays at %s or above", (name, least) => {
  expect(exact(row(name).certified.ratio).gte(exact(least))).toBe(true);
});

test("every certificate has a row, and all together are under 10 MB", () => {
  expect(readdirSync(FOLDER).sort()).toEqual(CERTIFIED.map(({ name }) => `${name}.json`).sort());
  expect(CERTIFIED.reduce((bytes, { name }) => bytes + textOf(name).length, 0)).toBeLessThan(10e6);
});

test("each row of Table 1 is there, with and without randomness", () => {
  const cells = ATLAS.flatMap(({ paper, setting }) =>
    paper ? `${paper.problem} ${setting.randomized}` : [],
  );
  expect(new Set(cells).size).toBe(16);
});

test("like is compared with like", () => {
  expect(row("two-identical").comparison).toBe("above the best published figure that we found");
  expect(row("two-identical-randomized").comparison).toMatch(/^not comparable/);
  expect(row("two-identical-unweighted").comparison).toMatch(/^equal.*rounded/);
  expect(row("three-identical-makespan").published.lower.ratio).toBe("1.3473");
  expect(row("two-identical-makespan").guaranteed).toBeUndefined();
  expect(row("two-related").published.lower).toBeUndefined();
  expect(row("three-identical").published.upper.ratio).toBe("2.11");
  expect(row("two-unrelated").published.lower.ratio).toBe("2");
  expect(row("single-preemptive-unweighted").published.lower.ratio).toBe("1");

  const [plain, coins] = [row("single").setting, row("single-randomized").setting];
  expect([carriesOver("lower", coins, plain), carriesOver("lower", plain, coins)]).toEqual([
    true,
    false,
  ]);
  expect([carriesOver("upper", plain, coins), carriesOver("upper", coins, plain)]).toEqual([
    true,
    false,
  ]);
});
