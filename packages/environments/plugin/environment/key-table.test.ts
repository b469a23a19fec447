import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { KeyTable } from "./key-table.ts";

test("rows are numbered as a Map would number them, through many growths", () => {
  const random = seedrandom("rows");
  const table = new KeyTable(3);
  const numbers = new Map();
  for (let round = 0; round < 50_000; round++) {
    const row = [0, 0, 0].map(() => Math.floor(random() * 30) / 7);
    if (!numbers.has(row.join())) numbers.set(row.join(), numbers.size);
    table.key.set(row);
    const number = table.intern();
    expect([number, table.at(number, 2)]).toEqual([numbers.get(row.join()), row[2]]);
  }
});
