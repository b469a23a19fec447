import { Random } from "@rhostar/methods/climb";
import type { Job, Machines, Segment } from "@rhostar/runtime";
import type { RoughCase } from "./finding.ts";

/** Equal jobs. */
interface Group {
  readonly size: number;
  readonly weight: number;
  readonly count: number;
  /** Which of the jobs of that size they are, on machines that have several. */
  readonly variant?: number;
}

/** Makes a job's size and its further fields of a group's. */
export type Shape = (size: number, variant: number) => Pick<Job, "size">;

interface Wave extends Group {
  readonly release: number;
}

/** An instance in a few numbers, so that it is as easy to vary on 64 machines as on two. */
export interface Waves {
  readonly waves: readonly Wave[];
  /** Jobs that come just after the policy has committed: `back` starts before its last one. */
  readonly ambush?: Group & { readonly back: number };
}

export interface WaveAttempt extends RoughCase {
  readonly waves: Waves;
  /** The same instance, with its ambush as a wave. */
  readonly plain: Waves;
}

const MOST_WAVES = 8;

/** Against preemption, a staircase may have about so many steps, shared out among the machines. */
const FINE_STEPS = 22;

/** Releases, sizes and weights stay within this factor of 1, where doubles can still tell them apart. */
const SPAN = 1e7;

/** The jobs of some waves, named 1, 2, … in order of release. */
export function jobsOf(waves: readonly Wave[], shape?: Shape): Job[] {
  return waves
    .toSorted((a, b) => a.release - b.release)
    .flatMap(({ release, size, weight, count, variant = 0 }) =>
      Array<Omit<Job, "id">>(count).fill({ release, size, weight, ...shape?.(size, variant) }),
    )
    .map((job, index) => ({ id: `${index + 1}`, ...job }));
}

/** All waves, the ambush included, given the policy's schedule of the others in order of start. */
export function withAmbush({ waves, ambush }: Waves, schedule: readonly Segment[]): Wave[] {
  if (!ambush) return [...waves];
  const { back, ...group } = ambush;
  const { start } = schedule[Math.max(0, schedule.length - 1 - back)];
  return [...waves, { release: Math.max(start * (1 + 1e-9), 1 / SPAN), ...group }];
}

/** The same instance with other numbers. */
export function mapNumbers(
  { waves, ambush }: Waves,
  time: (value: number) => number,
  weight: (value: number) => number,
): Waves {
  const mapped = <G extends Group>(group: G): G => ({
    ...group,
    size: time(group.size),
    weight: weight(group.weight),
  });
  return {
    waves: waves.map((wave) => ({ ...mapped(wave), release: time(wave.release) })),
    ambush: ambush && mapped(ambush),
  };
}

/** Draws instances for some machines, and small changes to them. */
export class WaveVariations extends Random {
  private readonly machines: number;
  private readonly preemptive: boolean;
  /** A staircase's unit of size. With preemption its long jobs take 1 on the fastest machine. */
  private readonly pace: number;

  /** @param hasVariants Whether there are several jobs of one size. */
  constructor(
    { count, speeds, preemptive }: Machines,
    seed: string,
    private readonly hasVariants = false,
  ) {
    super(seed);
    this.machines = count;
    this.preemptive = preemptive;
    this.pace = preemptive && speeds ? Math.max(...speeds) : 1;
  }

  /** One of the openings that the field knows, with random numbers. */
  fresh(): Waves {
    const kind = this.below(8);
    if (kind === 0) return { waves: this.growing() };
    if (kind <= (this.preemptive ? 4 : 1)) return { waves: this.staircase() };
    // One wave, as often as not with a job for each machine, and then maybe urgent work.
    return { waves: [this.wave()], ambush: this.oneIn(3) ? undefined : this.ambush() };
  }

  /** Waves of no pattern. */
  crowd(): Waves {
    return { waves: Array.from({ length: 3 + this.below(MOST_WAVES - 2) }, () => this.wave()) };
  }

  /** Each wave is longer than the one before, and comes a little after it. */
  private growing(): Wave[] {
    const [growth, gap] = [1 + 2 * this.uniform(), 1000 ** -this.uniform()];
    return Array.from({ length: 2 + this.below(3) }, (_, step) => ({
      release: gap * (growth ** step - 1),
      size: growth ** step,
      weight: 1,
      count: this.oneIn(2) ? this.machines : 1,
      variant: this.variant(),
    }));
  }

  /**
   * Long jobs, and beside them a stream of short ones that are always just less urgent, then a burst.
   * A short job's own size costs every schedule the same, so finer steps give a higher ratio.
   */
  private staircase(): Wave[] {
    const fine = this.preemptive ? Math.floor(FINE_STEPS / this.machines) : 0;
    const steps = 2 + this.below(Math.max(fine, MOST_WAVES - 3));
    const end = 0.5 + 0.45 * this.uniform();
    const stream = Array.from({ length: steps + 1 }, (_, step) => {
      const left = (1 - end) ** (step / steps);
      const isBurst = step === steps;
      const pieces = isBurst ? Math.max(2, Math.ceil(steps / 3)) : 1;
      const size = isBurst
        ? (0.2 + this.uniform()) / pieces
        : left - (1 - end) ** ((step + 1) / steps);
      return {
        release: 1 - left,
        size: size * this.pace,
        weight: (0.999 * size) / left,
        count: pieces * this.machines,
      };
    });
    return [{ release: 0, size: this.pace, weight: 1, count: this.machines }, ...stream];
  }

  private variant(): number {
    return this.hasVariants ? this.below(720) : 0;
  }

  of({ waves, ambush }: Waves): Waves {
    const index = this.below(waves.length);
    const kind = this.below(10);
    if (kind === 0 && waves.length < MOST_WAVES) return { waves: [...waves, this.wave()], ambush };
    if (kind === 1 && waves.length > 1) return { waves: waves.toSpliced(index, 1), ambush };
    if (kind === 2) return { waves, ambush: this.oneIn(4) ? undefined : this.ambush() };
    if (kind === 3 && ambush) return { waves, ambush: this.varied(ambush) };
    if (kind > 5) return { waves: waves.with(index, this.varied(waves[index])), ambush };
    // Waves that come together move together.
    const { release } = waves[index];
    const moved = this.nudged(release || waves[index].size);
    return {
      waves: waves.map((wave) => (wave.release === release ? { ...wave, release: moved } : wave)),
      ambush,
    };
  }

  private wave(): Wave {
    const size = 10 ** (1 - 2 * this.uniform());
    const count = this.oneIn(2) ? this.machines : 1 + this.below(this.machines + 1);
    const release = this.oneIn(3) ? 0 : 10 ** (1 - 2 * this.uniform());
    return {
      release,
      size,
      weight: size * 10 ** (1 - 2 * this.uniform()),
      count,
      variant: this.variant(),
    };
  }

  private ambush(): NonNullable<Waves["ambush"]> {
    const back = this.below(2) * this.below(this.machines + 1);
    return {
      size: SPAN ** -this.uniform(),
      weight: SPAN ** this.uniform(),
      count: 1,
      back,
      variant: this.variant(),
    };
  }

  private varied<G extends Group>(group: G): G {
    const { size, weight, count } = group;
    const kind = this.below(this.hasVariants ? 4 : 3);
    if (kind === 3) return { ...group, variant: this.variant() };
    if (kind === 0) return { ...group, size: this.nudged(size) };
    if (kind === 1) return { ...group, weight: this.nudged(weight) };
    const more = count + (this.oneIn(2) ? 1 : -1) * (1 + this.below(Math.ceil(count / 4)));
    return { ...group, count: Math.max(1, Math.min(more, 2 * this.machines + 2)) };
  }

  /** By anything from a thousandth to a factor of twenty, so that a climb can both leap and settle. */
  private nudged(value: number): number {
    const step = 3 * 3000 ** -this.uniform() * (this.oneIn(2) ? 1 : -1);
    return Math.max(1 / SPAN, Math.min(value * Math.exp(step), SPAN));
  }
}
