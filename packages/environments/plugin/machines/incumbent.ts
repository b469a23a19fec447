import type { SearchState } from "../environment/search-state.ts";

/**
 * The best schedule that a branch and bound has met so far. Its plan is kept in the search state. One
 * serves every search of an environment in turn, since an optimum never needs another.
 */
export class Incumbent {
  state!: SearchState;
  cost = Infinity;
  private enough = 0;
  private mark = 0;

  /** Begins a search, which may stop at a cost of `enough`. */
  reset(state: SearchState, enough: number): void {
    this.state = state;
    this.cost = Infinity;
    this.enough = enough;
    this.mark = state.planned;
  }

  /** Considers the complete schedule in the search state. Returns true if the search may stop. */
  offer(cost: number): boolean {
    if (cost >= this.cost) return false;
    this.cost = cost;
    this.state.keepPlan(this.mark);
    return cost <= this.enough;
  }
}
