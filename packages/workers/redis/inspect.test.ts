import { createServer } from "node:net";
import { Effect } from "effect";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { inspect, warningsOf } from "./inspect.ts";

test.each([
  ["5.0.14", 1],
  ["6.0.20", 1],
  ["6.2.0", 0],
  ["6.10.1", 0],
  ["10.0.0", 0],
  [undefined, 0],
])("the version %s gets %i warnings", (version, count) =>
  expect(warningsOf({ version, evictionPolicy: "noeviction" })).toHaveLength(count),
);

test("a server that hangs up tells nothing, and is not asked again", async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy()));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const client = new Redis(server.address().port, "127.0.0.1", { lazyConnect: true });
  expect([await Effect.runPromise(inspect(client)), connections]).toEqual([
    { lacksStreams: false },
    1,
  ]);
});
