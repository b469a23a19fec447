/** Picks an index with these probabilities. */
export type Choose = (odds: readonly number[]) => number;

export function choosingBy(random: () => number): Choose {
  return (odds) => {
    const draw = random();
    if (!(draw >= 0 && draw < 1)) {
      throw new RangeError(`random returned ${draw}; it must be in [0, 1)`);
    }
    let sum = 0;
    const index = odds.findIndex((chance) => draw < (sum += chance));
    return index < 0 ? odds.length - 1 : index;
  };
}
