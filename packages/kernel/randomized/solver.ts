import type { Highs } from "highs";
import type { FiniteGame } from "../finite/game.ts";
import { evaluate } from "./evaluate.ts";
import { FlowProgram, type Witness } from "./flow-program.ts";
import { historiesAt, type History } from "./histories.ts";
import type { StagePosition } from "./stage.ts";
import { Stages } from "./stages.ts";

/** By how much an instance must exceed the ratio so far to be worth the program's attention. */
const TOLERANCE = 1e-7;

/**
 * Finds the best randomized algorithm against an oblivious adversary. Up to the first batch there
 * is nothing to decide, so each first batch is a game of its own, and the hardest sets the ratio.
 * In each, the algorithm starts greedy. Wherever an instance then exceeds the ratio so far, its
 * history joins a linear program, with all its rows and columns, until none does.
 */
export class RandomizedSolver {
  readonly stages: Stages;
  /** One for each batch of date 0. */
  readonly roots: readonly History[];
  /** The numbers of the histories that the programs decide. */
  readonly active: number[] = [];
  witness: Witness = { ratio: 1, weights: new Map() };
  /** False if some program was too large, or beyond the solver. The bounds hold all the same. */
  complete = true;
  /** How many instances it has evaluated, and how many terms its programs have had. */
  instances = 0;
  terms = 0;
  private readonly numbered: History[] = [];

  constructor(
    readonly game: FiniteGame,
    private readonly highs: Highs,
    private readonly mostTerms: number,
    private readonly onProgress: (instances: number, ratio: number) => void,
    onHistory?: (count: number) => void,
  ) {
    this.stages = new Stages(game);
    this.roots = historiesAt(game, 0, (history) => {
      onHistory?.(this.numbered.length);
      return this.numbered.push(history) - 1;
    });
  }

  /** @param active Histories that an earlier run had activated. Their rounds are not repeated. */
  solve(active: readonly number[] = []): void {
    for (const number of active) this.activate(this.numbered[number]);
    let position: StagePosition | undefined = this.stages.opening;
    for (let histories = this.roots; position; histories = histories[0].children) {
      const [quiet, ...firsts] = histories;
      for (const first of firsts) this.solveAfter(first, position);
      position = this.stages.of(position, quiet).moves[0].next;
    }
  }

  /** Rounds all odds to multiples of 1/steps (Definition 5.2), and returns the worst ratio then. */
  discretize(steps: number): number {
    const round = ({ odds, children }: History): void => {
      for (const [stage, exact] of odds ?? []) {
        // Rounding the running sum keeps the total at 1.
        let [sum, given] = [0, 0];
        const rounded = exact.map((chance) => {
          const share = Math.min(steps, Math.round((sum += chance) * steps)) - given;
          given += share;
          return share / steps;
        });
        odds?.set(stage, rounded);
      }
      children.forEach(round);
    };
    let worst = 1;
    for (const root of this.roots) {
      round(root);
      evaluate(
        this.stages,
        root,
        new Map([[this.stages.opening, 1]]),
        0,
        (_, ratio) => (worst = Math.max(worst, ratio)),
      );
    }
    return worst;
  }

  private solveAfter(first: History, start: StagePosition): void {
    if (first.active && !this.solveProgram(first, start)) return;
    for (;;) {
      const before = this.active.length;
      evaluate(this.stages, first, new Map([[start, 1]]), 0, (instance, ratio) => {
        this.instances++;
        if (ratio > this.witness.ratio + TOLERANCE) this.activateWay(instance, first);
      });
      this.onProgress(this.instances, this.witness.ratio);
      if (this.active.length === before || !this.solveProgram(first, start)) return;
    }
  }

  /** Returns whether the program could be solved. */
  private solveProgram(first: History, start: StagePosition): boolean {
    const program = new FlowProgram(this.stages, first, start, this.mostTerms);
    this.terms += program.terms;
    const witness = program.fits ? program.solve(this.highs) : undefined;
    if (!witness) return (this.complete = false);
    if (witness.ratio > this.witness.ratio) this.witness = witness;
    return true;
  }

  /** Activates the way to an instance, and from each step of it the way on which nothing more comes. */
  private activateWay({ parent }: History, first: History): void {
    for (let step = parent; step && step !== first.parent; step = step.parent) {
      for (
        let quiet = step;
        !quiet.active && quiet.children.length > 0;
        quiet = quiet.children[0]
      ) {
        this.activate(quiet);
      }
    }
  }

  private activate(history: History): void {
    history.active = true;
    this.active.push(history.number);
  }
}
