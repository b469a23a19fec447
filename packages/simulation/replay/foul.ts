import { quote } from "@rhostar/core";

/** What a policy did wrong, in words that follow its name: "it throws …". */
export class Foul extends Error {
  /** The last that the policy printed, if that is known. */
  output?: string;
}

/** The policy leaves a job unfinished for ever. */
export class Abandoned extends Foul {
  constructor(
    readonly id: string,
    readonly now: number,
  ) {
    super(`at time ${now} it idles for ever, though ${quote(id)} is not finished`);
  }
}

/** A run was given up for its length. That is no fault of the policy, so a search may pass over it. */
export class TooLong extends Foul {}
