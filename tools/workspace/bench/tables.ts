import { type ClassMap, isUnrestricted, parseCertificate } from "@rhostar/checker";
import { tableOf } from "@rhostar/codegen";
import { type Statement, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { search } from "@rhostar/methods";
import type { Table } from "@rhostar/runtime";
import { Effect } from "effect";

/** The map of a problem on identical machines. */
export function mapFor(problem: Statement["values"]): ClassMap {
  const { proofs } = Effect.runSync(search(statementFrom(problem), { plugins: [identical] }));
  const map = Effect.runSync(parseCertificate(proofs?.map ?? "", "map"));
  if (map.format !== "rhostar-map" || isUnrestricted(map)) {
    throw new Error("The search wrote no map");
  }
  return map;
}

/** The table that its dispatcher would embed. */
export function solve(problem: Statement["values"]): Table {
  return tableOf(mapFor(problem));
}
