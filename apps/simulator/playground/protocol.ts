// What the page asks of its worker, and what comes back. The page only shows; the worker computes.
import type { Segment } from "@rhostar/runtime";

/** HTML that the reports' templates made, so that all of a user's text in it is escaped. */
export interface SafeHtml {
  readonly text: string;
}

/** The machines and the objective, as the flags of `simulate` and `audit` name them. */
export interface ChosenSetting {
  readonly machines?: number;
  readonly preemptive?: boolean;
  readonly objective?: string;
}

export interface RuleChoice {
  readonly name: string;
  readonly summary: string;
}

export interface FilmJob {
  readonly id: string;
  readonly release: number;
  /** Its time on the fastest machine. */
  readonly size: number;
  /** Its size and weight, in words. */
  readonly traits: string;
}

/** A moment of a play, at which so many of its jobs are released and of its segments started. */
export interface FilmMoment {
  readonly time: number;
  readonly released: number;
  readonly started: number;
}

export interface Frame extends FilmMoment {
  readonly by: "adversary" | "scheduler";
  readonly text: string;
}

/** A play to be shown step by step. Its jobs and segments are in order of time. */
export interface Film {
  readonly machines: number;
  readonly jobs: readonly FilmJob[];
  readonly segments: readonly Segment[];
  readonly frames: readonly Frame[];
}

/** All that a player has done so far. The adversary's moves follow from it. */
export interface PlayerRecord {
  readonly machines: number;
  readonly now: number;
  readonly starts: readonly { readonly job: string; readonly time: number }[];
}

export type PlayerMove = { readonly start: string } | { readonly waitUntil: number };

/** How a scheduler fared against an adversary. */
export interface Score {
  readonly ratio: number;
  /** The ratio as the command prints it. */
  readonly ratioText: string;
  /** Its schedule above that of hindsight. */
  readonly figure: SafeHtml;
  readonly film: Film;
}

export interface GameEnding extends Score {
  /** Whether the adversary punished an early start, or else stopped sending jobs. */
  readonly wasAmbushed: boolean;
  /** How the jobs that mattered most fared, in a sentence. */
  readonly crux: string;
  /** What each job cost. */
  readonly bill: SafeHtml;
}

export interface GameView {
  readonly record: PlayerRecord;
  /** No deterministic scheduler can guarantee a lower ratio. It is rounded down to two decimals. */
  readonly bound: number;
  /** The play so far. */
  readonly film: Film;
  readonly moment: FilmMoment;
  /** How many jobs have arrived since the player's last move. */
  readonly arrived: number;
  /** The times until which the player is offered to wait. */
  readonly waits: readonly number[];
  /** The ratio if the player waits no longer, and no more jobs come. */
  readonly ratioSoFar: number;
  readonly ending?: GameEnding;
}

export interface RuleShow extends Score {
  readonly description: string;
  /** It is proved never to exceed this ratio, which is rounded up to two decimals. */
  readonly guarantee: number;
}

export interface AuditOrder {
  /** A rule's name, or the text of a module. */
  readonly policy: { readonly rule: string } | { readonly code: string };
  readonly setting: ChosenSetting;
  readonly instances: number;
}

/** An instance that was an audit's worst for a while. */
export interface Sighting {
  readonly stage: "search" | "shrink";
  readonly ratio: number;
  readonly film: Film;
}

export interface AuditView {
  /** Left out if the policy broke a rule. */
  readonly ratio?: number;
  readonly seemsUnbounded: boolean;
  /** What went wrong, in a sentence. */
  readonly explanation: string;
  readonly evidence: SafeHtml;
  /** The instance as a test for Vitest. */
  readonly test: string;
}

export interface FileOrder {
  readonly file: File;
  /** Of a job file: what is to differ from the file's own setting, and from the usual rules. */
  readonly setting?: ChosenSetting;
  readonly rules?: readonly string[];
}

export interface RulePlay extends RuleChoice, Score {
  readonly remarks: readonly string[];
}

export interface FileView {
  readonly headline: string;
  readonly tone?: "passed" | "failed";
  /** What was assumed, skipped or left undone. */
  readonly notes: readonly string[];
  readonly body: SafeHtml;
  /** Of a job file: how it was replayed, and the rules that it could have been. */
  readonly replayed?: Required<Omit<FileOrder, "file">> & {
    readonly offered: readonly RuleChoice[];
  };
  /** Of an adversary: its play against each rule. */
  readonly plays?: readonly RulePlay[];
}

/** What the worker can do, by name. */
export interface Services {
  move(order: { readonly record: PlayerRecord; readonly move?: PlayerMove }): GameView;
  watchRule(machines: number): RuleShow;
  listRules(setting: ChosenSetting): readonly RuleChoice[];
  audit(order: AuditOrder): AuditView;
  open(order: FileOrder): FileView;
}

export type ServiceName = keyof Services;
export type OrderFor<Name extends ServiceName> = Parameters<Services[Name]>[0];
export type AnswerOf<Name extends ServiceName> = ReturnType<Services[Name]>;

/** What the worker tells while it works. Any news shows that it is not caught in a loop. */
export interface News {
  readonly stage?: string;
  readonly count?: number;
  readonly sighting?: Sighting;
}

export type WorkerMessage<Answer> =
  | { readonly kind: "news"; readonly news: News }
  | { readonly kind: "answer"; readonly answer: Answer }
  | { readonly kind: "failure"; readonly message: string };
