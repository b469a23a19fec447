import type { Highs } from "highs";
import { LinearProgram, type Term } from "../linear-program.ts";
import type { History } from "./histories.ts";
import type { Stage, StagePosition } from "./stage.ts";
import type { Stages } from "./stages.ts";

/** A ratio that no algorithm beats, and the weights of the instances that show it. */
export interface Witness {
  readonly ratio: number;
  readonly weights: ReadonlyMap<History, number>;
}

/** Flows below this are the solver's noise. */
const NOISE = 1e-13;

/**
 * The best randomized algorithm on the active histories after a first batch, as a linear program:
 * one unit of probability flows over (history, position), and on each instance the expected cost
 * is at most the ratio times the optimum. Costs are divided by optima, so that all terms are near 1.
 */
export class FlowProgram {
  private readonly program = new LinearProgram();
  private readonly ratio = this.program.variable(1);
  private readonly choices: { history: History; stage: Stage; variables: number[] }[] = [];
  private readonly instances: { history: History; row: number }[] = [];

  /** @param mostTerms It is left incomplete once it has more terms than this. */
  constructor(
    private readonly stages: Stages,
    first: History,
    start: StagePosition,
    private readonly mostTerms: number,
  ) {
    const one = this.program.variable();
    this.program.constrain(1, [[one, 1]], 1);
    this.add(first, new Map([[start, [one]]]), []);
  }

  get terms(): number {
    return this.program.terms;
  }

  get fits(): boolean {
    return this.terms <= this.mostTerms;
  }

  /** Sets the odds of the active histories. Returns nothing if the solver gives up. */
  solve(highs: Highs): Witness | undefined {
    const { cost, values, duals } = this.program.solve(highs);
    if (!values || !duals) return undefined;
    for (const { history } of this.choices) history.odds = undefined;
    for (const { history, stage, variables } of this.choices) {
      const flows = variables.map((variable) => (values[variable] > NOISE ? values[variable] : 0));
      const total = flows.reduce((sum, flow) => sum + flow);
      if (total > 0) {
        (history.odds ??= new Map()).set(
          stage,
          flows.map((flow) => flow / total),
        );
      }
    }
    const binding = this.instances.filter(({ row }) => -duals[row] > NOISE);
    return {
      ratio: cost,
      weights: new Map(binding.map(({ history, row }) => [history, -duals[row] / unitOf(history)])),
    };
  }

  /**
   * @param inflow For each position, the variables whose sum is its probability. A position with
   *   one move passes them on, so only real choices get columns.
   * @param paid The expected cost so far.
   */
  private add(
    history: History,
    inflow: ReadonlyMap<StagePosition, readonly number[]>,
    paid: readonly Term[],
  ): void {
    const { program } = this;
    const over = history.children.length === 0;
    if (!(over || history.active) || !this.fits) return;
    const costs = [...paid];
    const outflow = new Map<StagePosition, number[]>();
    for (const [position, incoming] of inflow) {
      const stage = this.stages.of(position, history);
      const flows =
        stage.moves.length === 1
          ? [incoming]
          : this.choose(history, stage, incoming).map((variable) => [variable]);
      for (const [move, { cost, next }] of stage.moves.entries()) {
        if (cost > 0) for (const variable of flows[move]) costs.push([variable, cost]);
        if (next) outflow.set(next, (outflow.get(next) ?? []).concat(flows[move]));
      }
    }

    const unit = unitOf(history);
    const scaled = costs.map(([variable, cost]): Term => [variable, cost / unit]);
    if (over) {
      const allowance: Term[] = history.optimum > 0 ? [[this.ratio, -1]] : [];
      this.instances.push({
        history,
        row: program.constrain(-Infinity, [...scaled, ...allowance], 0),
      });
      return;
    }
    if (costs.length > paid.length) {
      const total = program.variable();
      program.constrain(0, [...scaled, [total, -1]], 0);
      paid = [[total, unit]];
    }
    for (const child of history.children) this.add(child, outflow, paid);
  }

  private choose(history: History, stage: Stage, incoming: readonly number[]): number[] {
    const variables = stage.moves.map(() => this.program.variable());
    const balance = [
      ...variables.map((out): Term => [out, 1]),
      ...incoming.map((from): Term => [from, -1]),
    ];
    this.program.constrain(0, balance, 0);
    this.choices.push({ history, stage, variables });
    return variables;
  }
}

function unitOf({ optimum }: History): number {
  return optimum || 1;
}
