import { KeyTable, type SearchState } from "@rhostar/plugin/environment";
import type { Member } from "./configurations.ts";
import type { EndlessGame } from "./game.ts";

/** Some jobs of a list, as bits. */
export type JobSet = number;

export function has(set: JobSet, job: number): boolean {
  return ((set >> job) & 1) === 1;
}

export function lastOf(set: JobSet): number {
  return 31 - Math.clz32(set);
}

export function setOf(jobs: readonly Member[], belongs: (job: Member) => boolean): JobSet {
  let set = 0;
  for (let job = 0; job < jobs.length; job++) if (belongs(jobs[job])) set |= 1 << job;
  return set;
}

/** The offline optima of parts. Parts that differ only in scale are solved once. */
export class Parts {
  private readonly shapes: KeyTable;
  /** By shape. */
  private readonly optima: number[] = [];
  /** By age: the time of the release. */
  private readonly releases: readonly number[];
  private readonly state: SearchState;

  constructor(private readonly game: EndlessGame) {
    const { maxJobs, window } = game.jobClass;
    this.shapes = new KeyTable(maxJobs);
    this.releases = Array.from({ length: window }, (_, age) => game.growth ** -age);
    this.state = game.newSearchState();
  }

  /** @param jobs Oldest first. */
  optimum(jobs: readonly Member[], part: JobSet): number {
    if (part === 0) return 0;
    const { game, shapes, optima, state } = this;
    const last = jobs[lastOf(part)];
    let column = 0;
    for (let job = 0; job < jobs.length; job++) {
      if (!has(part, job)) continue;
      const { age, type, exponent } = jobs[job];
      const heavier = exponent - last.exponent;
      shapes.key[column++] = game.configurations.codeOf(age - last.age, type, heavier, 0, true);
    }
    while (column < shapes.width) shapes.key[column++] = 0;

    const shape = shapes.intern();
    if (shape === optima.length) {
      state.count = 0;
      for (const { age, type, exponent } of jobs.filter((_, job) => has(part, job))) {
        state.push(game.searchJob(age - last.age, type, exponent - last.exponent));
      }
      optima.push(game.rules.optimum(state, 0, -Infinity));
    }
    return optima[shape] * game.weightOf(last.exponent) * this.releases[last.age];
  }
}
