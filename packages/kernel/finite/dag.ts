/**
 * Builds a graph without cycles from its leaves up, and keeps one copy of equal nodes. That is
 * what makes a strategy, a tree by nature, small enough to store.
 */
export class Dag<Node> {
  private readonly nodes: Node[] = [];
  private readonly numbers = new Map<string, number>();

  /** @param relink Copies a node with each of its children's numbers replaced. */
  constructor(private readonly relink: (node: Node, renumber: (child: number) => number) => Node) {}

  /** The number of the node with this key, which `node` becomes if there is none. */
  add(key: string, node: Node): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.nodes.length);
    return this.nodes.push(node) - 1;
  }

  /** The nodes that `root` reaches, renumbered so that it is 0 and every edge points forward. */
  from(root: number): Node[] {
    const reached = new Set([root]);
    const numbers = new Map<number, number>();
    for (let node = root; node >= 0; node--) {
      if (!reached.has(node)) continue;
      numbers.set(node, numbers.size);
      this.relink(this.nodes[node], (child) => (reached.add(child), child));
    }
    return [...numbers.keys()].map((node) =>
      this.relink(this.nodes[node], (child) => numbers.get(child) ?? child),
    );
  }
}

/** Equal for two nodes exactly if they are, fractions and all. */
export function keyOf(node: object): string {
  return JSON.stringify(node, (_, value: unknown) =>
    typeof value === "bigint" ? String(value) : value,
  );
}
