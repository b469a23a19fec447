import type { Random } from "../../../climb/random.ts";
import type { Script, ScriptJob } from "./script.ts";

/** A play has at most so many more jobs than machines before its burst. Each adds a dimension to the proof. */
const SPARE_JOBS = 3;

/** To pick from: how many jobs an opening has beyond one for each machine, and how many a later script has. */
const JOB_COUNTS = { opening: [1, 1, 1, 1, 1, 2], later: [0, 1, 1, 1, 1, 2] };

/** One time in so many: a wait is for a second job too; a later script has no sequel; a sequel brings a job. */
const ODDS = { secondJob: 8, noSequel: 4, sequelJob: 8 };

/** The ranges of a new job's size, as a multiple of the time so far, and of its weight per size. */
const RANGES = { size: [0.4, 6], urgency: [0.7, 2] } as const;

/** To pick from: the share of a script's numbers that one change moves. */
const SHARES = [0.4, 1];

/** Draws scripts, and changes to them. */
export class Drafts {
  constructor(
    private readonly machines: number,
    private readonly weighted: boolean,
    private readonly random: Random,
  ) {}

  /**
   * A chain of up to so many observations, with all its numbers 1.
   *
   * @param known How many jobs have come before it; none if it is an opening.
   */
  shape(known: number, observations: number): Script {
    const { machines, random } = this;
    const wanted =
      known === 0 ? machines + random.pick(JOB_COUNTS.opening) : random.pick(JOB_COUNTS.later);
    return this.chain(known, wanted, observations);
  }

  /** A script of this shape, with sizes near `scale`. */
  filled({ jobs, until, next }: Script, scale: number): Script {
    const someJob = (): ScriptJob => {
      const size = scale * this.random.between(...RANGES.size);
      return { size, weight: this.weighted ? size * this.random.between(...RANGES.urgency) : 1 };
    };
    return { jobs: jobs.map(someJob), until, next: next.map((own) => this.filled(own, scale)) };
  }

  /** Moves some of the numbers by about `step`, on a logarithmic scale. */
  nudged(script: Script, step: number): Script {
    const { random, weighted } = this;
    const share = random.pick(SHARES);
    const factor = (): number => (random.uniform() < share ? Math.exp(step * random.normal()) : 1);
    const moved = ({ jobs, until, next }: Script): Script => {
      const stretch = factor();
      return {
        jobs: jobs.map(({ size, weight }) => {
          const own = stretch * factor();
          return { size: size * own, weight: weighted ? weight * own * Math.sqrt(factor()) : 1 };
        }),
        until,
        next: next.map(moved),
      };
    };
    return moved(script);
  }

  private chain(known: number, wanted: number, observations: number): Script {
    const { random, machines } = this;
    const length = Math.min(wanted, machines + SPARE_JOBS - known);
    const all = known + length;
    const awaited = new Set([random.below(all)]);
    if (random.oneIn(ODDS.secondJob)) awaited.add(random.below(all));
    const goesOn = observations > 1 && (known === 0 || !random.oneIn(ODDS.noSequel));
    return {
      jobs: Array.from({ length }, () => ({ size: 1, weight: 1 })),
      until: [...awaited],
      next: goesOn ? [this.chain(all, random.oneIn(ODDS.sequelJob) ? 1 : 0, observations - 1)] : [],
    };
  }
}
