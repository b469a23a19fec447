/** What a climber makes of a neighbour: it stays, moves but loses patience all the same, or moves and gains. */
export type ClimbStep = "stay" | "drift" | "gain";

export interface ClimbRules<Point> {
  readonly judge: (next: Point, current: Point) => ClimbStep;
  /** It is stuck after so many tries in a row without a gain. By default it never is. */
  readonly patience?: number;
}

/** The plainest judge: only a higher ratio is worth a move. */
export function byRatio<Point extends { readonly ratio: number }>(
  next: Point,
  current: Point,
): ClimbStep {
  return next.ratio > current.ratio ? "gain" : "stay";
}

/**
 * Hill climbing. The caller draws each neighbour and evaluates it, so that may be an effect, or fail.
 *
 * @example
 * ```ts
 * const at = (x: number) => ({ x, ratio: x * (2 - x) });
 * const random = new Random("seed");
 * const climber = new Climber(at(0), { judge: byRatio, patience: 20 });
 * while (!climber.isStuck) climber.consider(at(climber.current.x + random.normal() / 10));
 * ```
 */
export class Climber<Point> {
  private readonly judge: ClimbRules<Point>["judge"];
  private readonly patience: number;
  private point: Point;
  private triesLeft: number;

  /** @param grace So many first tries cost no patience. */
  constructor(start: Point, { judge, patience = Infinity }: ClimbRules<Point>, grace = 0) {
    this.judge = judge;
    this.patience = patience;
    this.point = start;
    this.triesLeft = grace + patience;
  }

  get current(): Point {
    return this.point;
  }

  get isStuck(): boolean {
    return this.triesLeft <= 0;
  }

  /** Counts a try, and moves if the judge says so. A try that came to nothing has no `next`. */
  consider(next: Point | undefined): ClimbStep {
    this.triesLeft--;
    if (next === undefined) return "stay";
    const judgement = this.judge(next, this.point);
    if (judgement !== "stay") this.point = next;
    if (judgement === "gain") this.triesLeft = Math.max(this.triesLeft, this.patience);
    return judgement;
  }

  /** Begins anew from a point, however poor. */
  restart(start: Point, grace = 0): void {
    this.point = start;
    this.triesLeft = grace + this.patience;
  }
}
