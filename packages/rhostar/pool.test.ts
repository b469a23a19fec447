// A generated pool is a queue like any other, so the audit can hold it to its proof.
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { assertRatio, generate, search } from "../../dist/index.js";

const related = { environment: "related", speeds: [1, 2] };
const finite = { machines: 2, sizes: [1, 4], weights: [1, 9], maxJobs: 3, horizon: 3 };

test.each([
  [{ unrestricted: true }, 0.02],
  [{ unrestricted: true, machines: 3 }, 0.1],
  [{ unrestricted: true, machines: 8 }, 0.02],
  [{ unrestricted: true, ...related }, 0.3],
  [{ unrestricted: true, environment: "unrelated", machines: 2 }, 0.5],
  [finite, 1e-9],
  [{ ...finite, machines: undefined, ...related }, 1e-9],
])("the pool for %j keeps its proved ratio, and suffers it to within %d", async (problem, gap) => {
  const { map, upper } = await search(problem);
  const { code } = transformSync(await generate(map, { pool: true }), { loader: "ts" });
  const { createPool } = await import(
    `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`
  );
  const createQueue = () => {
    const pool = createPool();
    return (task, { size, weight }) => pool.add(task, { size, weight });
  };
  const { ratioValue } = await assertRatio(problem, { createQueue, unit: "ms" }, upper, {
    instances: 2000,
  });
  const [top, bottom = 1] = upper.split("/").map(Number);
  expect(ratioValue).toBeGreaterThan(top / bottom - gap);
});
