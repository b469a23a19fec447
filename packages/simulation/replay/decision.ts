import { quote } from "@rhostar/core";
import type { Holding, OperationDecision } from "@rhostar/runtime";
import { Foul } from "./foul.ts";

/** How many decisions in a row may bring no job closer to its end. */
export const PATIENCE = 100_000;

/** Refuses an answer that does not have the form of a decision for so many machines. */
export function decisionIn(answer: unknown, now: number, count: number): OperationDecision {
  const { running, until }: Partial<OperationDecision> = Object(answer);
  const foul = (what: string): Foul => new Foul(`at time ${now} ${what}`);
  if (!Array.isArray(running) || typeof until !== "number") {
    throw foul(`it returns ${quote(answer)} instead of { running, until }`);
  }
  if (running.length > count) throw foul(overbooking(running, count));
  if (running.length < count) {
    throw foul(`running is ${quote(running)}, but there are ${count} machines`);
  }
  const number = running.find((id) => typeof id === "number");
  if (number !== undefined) throw foul(`it runs the number ${number}, but ids are strings`);
  if (!(until >= now)) throw foul(`it wants to be asked again at ${until}`);
  return { running, until };
}

export function overbooking(running: readonly Holding[], count: number): string {
  return `it overbooks: ${quote(running)} is more than one job for each of ${count} machines`;
}
