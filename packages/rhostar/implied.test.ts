// Fields that belong to another environment than the default.
import { expect, test } from "vitest";
import { audit, search, simulate } from "../../dist/index.js";

const CLASS = { sizes: [1, 4], maxJobs: 2, horizon: 1 };

test("speeds alone mean related machines", async () => {
  const speeds = [1, 2];
  const { map, problem } = await search({ ...CLASS, speeds });
  expect(problem.environment).toBe("related");
  expect(map).toEqual((await search({ ...CLASS, speeds, environment: "related" })).map);
  expect((await simulate("release,size\n0,4", "wspt", { speeds })).cost).toBe(2);
  expect((await audit({ ...CLASS, speeds }, { map })).exhaustive).toBe(true);
});

test.each([
  [{ speeds: [1, 2], environment: "identical" }, "Set environment to related, or drop speeds."],
  [{ setup: 1 }, "on identical machines. Set environment to setups, or drop setup."],
  [{ speeds: [1, 2], machines: 2 }, "on related machines. Set environment to one of identical, "],
  [{ speed: [1, 2] }, "Did you mean speeds?"],
  [{ types: [{ size: 1, width: 2 }] }, "a job on identical machines. Set environment to rigid,"],
])("%j is refused with a hint", (fields, hint) =>
  expect(search({ ...CLASS, ...fields })).rejects.toThrow(hint),
);
