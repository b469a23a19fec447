import { spawn, spawnSync } from "node:child_process";
import { createServer } from "node:net";
import { Redis } from "ioredis";

export const PASSWORD = "open-sesame";
export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

/** A server of our own on loopback, which accepts connections, says nothing, and keeps what it hears. */
export async function listen() {
  const heard = [];
  const server = createServer((socket) =>
    socket.on("data", (bytes) => heard.push(bytes)).on("error", () => {}),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    port: server.address().port,
    heard,
    close: () => new Promise((done) => server.close(done)),
  };
}

/** A real Redis on loopback, with a client that may do anything. */
export async function startRedis(folder, ...more) {
  const { port, close } = await listen();
  await close();
  const settings = [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--save",
    "",
    "--requirepass",
    PASSWORD,
    ...more,
  ];
  const server = spawn("redis-server", settings, { cwd: folder, stdio: "ignore" });
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const client = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => {});
  await client.ping();
  return { url, client, stop: () => (client.disconnect(), server.kill()) };
}
