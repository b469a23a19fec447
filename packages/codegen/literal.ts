/** Plain data as TypeScript, on one line. */
export function literalOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literalOf).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const keyOf = (key: string): string =>
    /^[a-z]\w*$/i.test(key) ? key : `[${JSON.stringify(key)}]`;
  const fields = Object.entries(value).map(([key, item]) => `${keyOf(key)}: ${literalOf(item)}`);
  return `{ ${fields.join(", ")} }`;
}
