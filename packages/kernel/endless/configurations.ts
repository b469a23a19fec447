import type { EndlessClass } from "@rhostar/core";
import { KeyTable, type Rules } from "@rhostar/plugin/environment";
import { sortAlike } from "../arena.ts";

/** A job of the window, as a configuration sees it. Equal members are one object. */
export interface Member {
  /** How many dates ago it was released. */
  readonly age: number;
  /** 0 once the job is finished and in a part, when its type no longer matters. */
  readonly type: number;
  /** The power of `weightStep` in its weight; the heaviest remembered job has 0. */
  readonly exponent: number;
  /** Its work left, in quanta. */
  readonly left: number;
  /** Whether it is in no part yet. */
  readonly open: boolean;
  /** All of the above in one number, which is never 0. An older job has a higher one. */
  readonly code: number;
}

/** The configuration with no jobs and no busy machine. */
export const EMPTY = 0;

/**
 * Numbers the configurations of an endless class, up to the equivalence of Definition 3.5: time is
 * counted in multiples of the current date, weight in multiples of the heaviest job's.
 */
export class Configurations {
  private readonly table: KeyTable;
  private readonly byCode = new Map<number, Member>();

  constructor(
    private readonly jobClass: EndlessClass,
    private readonly rules: Rules,
  ) {
    this.table = new KeyTable(jobClass.machines + jobClass.maxJobs);
    this.table.intern();
  }

  /** One digit a field. Within the limits on a class, the number fits in 53 bits. */
  codeOf(age: number, type: number, exponent: number, left: number, open: boolean): number {
    const { types, weightLevels, quanta } = this.jobClass;
    const era = 2 * age + (open ? 1 : 0);
    const kind = (era * types.length + type) * 2 * weightLevels + weightLevels - exponent;
    return kind * (quanta + 1) + left;
  }

  member(code: number): Member {
    return this.byCode.get(code) ?? this.decode(code);
  }

  /** @param busy For each machine, the quanta until it is free. */
  intern(codes: readonly number[], busy: readonly number[]): number {
    return this.spell(codes, busy).intern();
  }

  /** As {@link intern}, but -1 if the configuration has no number yet. */
  find(codes: readonly number[], busy: readonly number[]): number {
    return this.spell(codes, busy).find();
  }

  /** By falling code, and so oldest first. */
  members(configuration: number): Member[] {
    const { table } = this;
    const members: Member[] = [];
    for (let column = this.jobClass.machines; column < table.width; column++) {
      const code = table.at(configuration, column);
      if (code > 0) members.push(this.member(code));
    }
    return members;
  }

  hasMembers(configuration: number): boolean {
    return this.table.at(configuration, this.jobClass.machines) !== 0;
  }

  busy(configuration: number): number[] {
    return this.rules.alike.map((_, machine) => this.table.at(configuration, machine));
  }

  private spell(codes: readonly number[], busy: readonly number[]): KeyTable {
    const { key } = this.table;
    const first = busy.length;
    for (let machine = 0; machine < first; machine++) key[machine] = busy[machine];
    sortAlike(key, 0, this.rules.alike);
    for (let index = 0; first + index < key.length; index++) {
      const code = index < codes.length ? codes[index] : 0;
      let hole = first + index;
      for (; hole > first && key[hole - 1] < code; hole--) key[hole] = key[hole - 1];
      key[hole] = code;
    }
    return this.table;
  }

  private decode(code: number): Member {
    const { types, weightLevels, quanta } = this.jobClass;
    let rest = code;
    const take = (radix: number): number => {
      const digit = rest % radix;
      rest = (rest - digit) / radix;
      return digit | 0;
    };
    const left = take(quanta + 1);
    const exponent = weightLevels - take(2 * weightLevels);
    const type = take(types.length);
    const open = take(2) === 1;
    const member = { age: rest | 0, type, exponent, left, open, code };
    this.byCode.set(code, member);
    return member;
  }
}
