/** Every way to pick one from each list. */
export function product<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>(
    (picks, list) => picks.flatMap((pick) => list.map((item) => [...pick, item])),
    [[]],
  );
}

/** Every multiset of at most `most` of these items, the empty one first. */
export function multisets<T>(items: readonly T[], most: number): T[][] {
  if (most === 0) return [[]];
  const starting = (item: T, index: number): T[][] =>
    multisets(items.slice(index), most - 1).map((rest) => [item, ...rest]);
  return [[], ...items.flatMap(starting)];
}
