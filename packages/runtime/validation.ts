export function refuse(id: string, flaw: string): never {
  throw new RangeError(`Job ${JSON.stringify(id)}: ${flaw}`);
}

export function checkId(id: string): void {
  if (typeof id !== "string") throw new TypeError(`A job's id is ${String(id)}; it must be text`);
}

export function checkedNumber(id: string, name: string, value: unknown, least = 0): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least) return value;
  const wanted = `${Array.isArray(value) ? "one" : "a"} finite number`;
  const bound = least > -Infinity ? `, ${least} or more` : "";
  return refuse(id, `${name} is ${String(value)}; it must be ${wanted}${bound}`);
}

export function checkUnit(name: string, unit: number): void {
  if (!(Number.isFinite(unit) && unit > 0)) {
    throw new RangeError(`${name} is ${unit}; it must be above 0`);
  }
}
