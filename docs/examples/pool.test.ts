import { setTimeout as sleep } from "node:timers/promises";
import { compile } from "@rhostar/methods/testing";
import { expect, test } from "vitest";
import { Pool } from "./pool.ts";

test("a generated dispatcher drives real tasks, whose sizes were only guessed", async () => {
  const { module } = await compile({ machines: 2, epsilon: "1/2" });
  const pool = new Pool(module.createDispatcher({ awaitFinish: true }));
  const started = [];
  let [busy, busiest] = [0, 0];
  const task = (name, milliseconds) => async () => {
    started.push(name);
    busiest = Math.max(busiest, ++busy);
    await sleep(milliseconds);
    busy--;
    if (name === "fails") throw new Error("as it should");
    return name;
  };

  const results = await Promise.allSettled([
    pool.run(task("late", 120), 20),
    pool.run(task("early", 40), 60),
    pool.run(task("fails", 30), 30),
    pool.run(task("last", 5), 80),
    pool.run(task("urgent", 60), 5, 100),
  ]);
  expect(results.map((result) => result.value ?? result.reason.message)).toEqual([
    "late",
    "early",
    "as it should",
    "last",
    "urgent",
  ]);
  expect([started.slice(0, 2).includes("urgent"), busiest]).toEqual([true, 2]);
});
