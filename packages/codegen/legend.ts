import type { Traits } from "./traits.ts";
import { wrap } from "./wrap.ts";

/** The comment that tells how to read a listing. It explains only what such a map can say. */
export function legendOf(traits: Traits): string {
  const { endless, stretched, geometric, randomized, preemptive } = traits;
  const times = endless
    ? "Times are multiples of the current date."
    : stretched && "Times are multiples of the first date of the stretch.";
  const introduction = [
    "The map. At each date, the row of the current state for the jobs that arrive says what to do.",
    "A row numbers its jobs from 0: those that the state holds, then the new ones.",
    times,
    endless && "In a state that holds no job, the heaviest new one sets the unit of weight.",
    stretched && "The heaviest job of the first batch sets the unit of weight.",
    geometric && "A type's durations are multiples of its release date.",
    "As text, the states load and type-check far faster than they would as code.",
  ];
  const terms: (readonly [term: string, meaning: string] | false)[] = [
    ["when type 0, type 2", "One job of each of these `types` arrives."],
    geometric && ["type 0^-1", "It weighs `weightStep`^-1 times the unit of weight."],
    randomized && ["with odds 0.25", "The probability of this row among those for its batch."],
    ["run job 0 on machine 1 from 2", "The job runs there from time 2 until it is finished."],
    preemptive && ["from 2 to 3", "It is interrupted at time 3."],
    ["keep jobs 0 2", "The next state holds these, as its jobs 0 and 1."],
    endless && ["shift weights by 1", "The unit of weight grows by one power of `weightStep`."],
    endless && ["reorder machines 1 0", "The next state calls these its machines 0 and 1."],
    ["go to state 7", "The state at the next date."],
    !endless && ["done", "The class has no more jobs to come."],
  ];
  const lines = [
    ...wrap(introduction.filter(Boolean).join(" "), 96),
    "",
    ...terms.flatMap((entry) => (entry ? `    ${entry[0].padEnd(31)}${entry[1]}` : [])),
  ];
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}
