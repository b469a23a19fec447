// Servers, workers and coordinators that are set up wrongly, or fail.
// These tests mostly wait, so they run side by side, each with a server and a folder of its own.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hasRedis, listen, PASSWORD, startRedis } from "./redis-server.test-helper.ts";
import { sandbox, THREE_TYPES, until } from "./sandbox.test-helper.ts";

const { folder, read, write, list, start } = sandbox();

const SMALL = "--types 2:1,1:4 --releases 0,1 --max-jobs 2";
const LONG = `search ${THREE_TYPES} --max-jobs 14 --value-only`;

test.concurrent.each(["REDISS://", "\trediss://", "rediss://"])(
  "%j sends no password in the clear",
  async (scheme) => {
    const { port, heard, close } = await listen();
    const worker = start(`worker --redis ${scheme}:${PASSWORD}@127.0.0.1:${port}?tls=`);
    await until(() => heard.length > 0);
    await worker.kill("SIGKILL");
    await close();
    const TLS_HANDSHAKE = 22;
    expect(heard[0][0]).toBe(TLS_HANDSHAKE);
    expect(Buffer.concat(heard).includes(PASSWORD)).toBe(false);
  },
);

test.concurrent(
  "a server that cannot be reached is an error, which keeps the password to itself",
  async () => {
    const [silent, gone] = [await listen(), await listen()];
    await gone.close();
    const results = await Promise.all(
      [
        `search --epsilon 1 --out silent --redis redis://:${PASSWORD}@127.0.0.1:${silent.port}`,
        `worker --redis redis://:${PASSWORD}@127.0.0.1:${gone.port}`,
        `sweep --epsilon 1 --redis :${PASSWORD}@127.0.0.1`,
        `search redis://:${PASSWORD}@127.0.0.1`,
      ].map((line) => start(line).ended),
    );
    await silent.close();
    expect(results).toMatchObject(
      [/no answer/, /ECONNREFUSED/, /not the URL of a server/, /cannot be read/].map((message) => ({
        status: 2,
        stderr: expect.stringMatching(message),
      })),
    );
    expect(JSON.stringify(results)).not.toContain(PASSWORD);
  },
);

/** A server for one test, and what can be done with it. */
async function serverFor({ onTestFinished }, ...settings) {
  const { url, client, stop } = await startRedis(folder, ...settings);
  onTestFinished(() => void stop());
  return {
    url,
    client,
    /** Searches that shared a folder would share their checkpoints. */
    out: `out${new URL(url).port}`,
    async startWorker(flags = "", address = url) {
      const worker = start(`worker --threads 1 --redis ${address}${flags}`);
      onTestFinished(() => worker.kill("SIGKILL"));
      await until(() => worker.output.stderr.includes("waiting for tasks"));
      return worker;
    },
    async userWith(...rules) {
      await client.acl("SETUSER", "limited", "on", `>${PASSWORD}`, "~*", "+@all", ...rules);
      return url.replace("://", "://limited");
    },
    /** It follows a master of our own, which never answers. */
    async becomeReplica() {
      const { port, close } = await listen();
      onTestFinished(() => void close());
      await client.replicaof("127.0.0.1", port);
      return url;
    },
    tasksInRedis: async () =>
      (await client.keys("bull:rhostar:*")).filter((key) => /:[\da-f-]+$/.test(key)),
    isBusy: async () => (await client.llen("bull:rhostar:active")) > 0,
  };
}

describe.runIf(hasRedis).concurrent("with a real server", () => {
  test("a worker that is killed in the middle of a task changes nothing", async (context) => {
    const { url, client, startWorker } = await serverFor(context);
    const [doomed, survivor] = await Promise.all([startWorker(), startWorker()]);
    const search = start(`search ${THREE_TYPES} --max-jobs 7 --value-only --redis ${url} --json`);
    // Tasks from 195 on have six jobs or seven. While more are waiting, a worker always holds one.
    const active = async () => {
      const ids = await client.lrange("bull:rhostar:active", 0, -1);
      const data = await Promise.all(ids.map((id) => client.hget(`bull:rhostar:${id}`, "data")));
      return data.map((text) => JSON.parse(text).task);
    };
    await until(async () => (await active()).filter((task) => task >= 195).length === 2);
    await doomed.kill("SIGKILL");
    // The log keeps only the latest events, so this one may be gone by the end.
    const events = () => client.xrange("bull:rhostar:events", "-", "+");
    await until(async () => (await events()).flat(2).includes("stalled"));
    const result = await search.ended;
    expect(result.json).toMatchObject({ status: "solved", lower: "19/12", upper: "19/12" });
    expect((await survivor.kill("SIGTERM")).status).toBe(0);
    expect(JSON.stringify([result, survivor.output])).not.toContain(PASSWORD);
  });

  test("a user without the dangerous commands can search, and stop", async (context) => {
    const { out, startWorker, userWith } = await serverFor(context);
    const address = await userWith("-@dangerous");
    const alone = await start(
      `search ${SMALL} --out ${out} --redis ${address} --time-limit 1 --json`,
    ).ended;
    expect(alone).toMatchObject({ status: 3, json: { stoppedBy: "time" } });
    const worker = await startWorker("", address);
    const { json, stderr } = await start(`search ${SMALL} --out ${out} --redis ${address} --json`)
      .ended;
    expect([json.lower, stderr]).toEqual(["7/6", expect.stringContaining("1 worker connected")]);
    expect((await worker.kill("SIGTERM")).status).toBe(0);
  });

  test.for([
    [/read-only replica/, ({ becomeReplica }) => becomeReplica()],
    [/may not run eval/, ({ userWith }) => userWith("-@scripting")],
    [/no database of that number/, ({ url }) => `${url}/99`],
    [/cannot work with a keyPrefix/, ({ url }) => `${url}?keyPrefix=mine`],
  ])(
    "a server that is of no use is refused in one line: %s",
    async ([cause, addressOf], context) => {
      const server = await serverFor(context);
      const address = await addressOf(server);
      for (const command of ["worker", `search ${SMALL} --out ${server.out}`]) {
        const { status, stderr } = await start(`${command} --redis ${address}`).ended;
        expect([status, stderr]).toEqual([2, expect.stringMatching(/^rhostar: .*\n$/)]);
        expect(stderr).toMatch(cause);
      }
    },
  );

  test.for([
    ["noeviction", [], undefined],
    ["allkeys-lru", [], /is allkeys-lru, .* Set it to noeviction/],
    ["volatile-ttl", ["-info"], /is volatile-ttl/],
    ["noeviction", ["-info", "-config"], /does not tell .* noeviction/],
  ])("a search goes on under %s and %j, with a warning if need be", async (row, context) => {
    const [policy, rules, warning] = row;
    const { out, startWorker, userWith } = await serverFor(context, "--maxmemory-policy", policy);
    const address = await userWith(...rules);
    const worker = await startWorker("", address);
    const { json, stderr } = await start(`search ${SMALL} --out ${out} --redis ${address} --json`)
      .ended;
    expect(json.lower).toBe("7/6");
    for (const said of [stderr, worker.output.stderr]) {
      const lines = said.match(/.*(maxmemory|version).*/g) ?? [];
      expect(lines).toEqual(warning ? [expect.stringMatching(warning)] : []);
    }
  });

  test.for(["+info", "-info"])(
    "a server without streams is refused, with its version: %j",
    async (rule, context) => {
      const { userWith } = await serverFor(context, "--rename-command", "XADD", "");
      expect(await start(`worker --redis ${await userWith(rule)}`).ended).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/no streams \(its version is \d.*needs Redis 5\.0 or later/),
      });
    },
  );

  test("an option that would break the client is ignored aloud", async (context) => {
    const { url, out, startWorker } = await serverFor(context);
    await startWorker("", `${url}/2?family=4&retryStrategy=1`);
    const { json, stderr } = await start(
      `search ${SMALL} --out ${out} --redis ${url}?db=2&maxRetriesPerRequest=3 --json`,
    ).ended;
    expect([json.lower, stderr]).toEqual([
      "7/6",
      expect.stringContaining('"maxRetriesPerRequest" is ignored'),
    ]);
  });

  test("a search that may not read the replies stops, and says so", async (context) => {
    const { out, userWith } = await serverFor(context);
    const { json } = await start(
      `search ${SMALL} --out ${out} --redis ${await userWith("-xread")} --json`,
    ).ended;
    expect(json).toMatchObject({
      stoppedBy: "redis",
      why: expect.stringMatching(/may not run xread/),
    });
  });

  test("a worker ends when its server becomes a replica", async (context) => {
    const { startWorker, becomeReplica } = await serverFor(context);
    const worker = await startWorker();
    await becomeReplica();
    expect(await worker.ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/read-only replica/),
    });
  });

  test("an error that can pass is shown once, and outlasted", async (context) => {
    const { url, client, out, startWorker } = await serverFor(context);
    const worker = await startWorker();
    const refusals = async () =>
      Number(/errorstat_OOM:count=(\d+)/.exec(await client.info("errorstats"))?.[1]);
    await client.config("SET", "maxmemory", 1);
    await until(async () => (await refusals()) >= 6);
    await client.config("SET", "maxmemory", 0);
    expect(
      (await start(`search ${SMALL} --out ${out} --redis ${url} --json`).ended).json.lower,
    ).toBe("7/6");
    expect(worker.output.stderr.match(/out of memory/g)).toHaveLength(1);
  });

  test("a worker that lacks the plugin leaves the tasks to one that has it", async (context) => {
    const { url, out, startWorker } = await serverFor(context);
    write("restricted.ts", readFileSync("docs/examples/restricted.ts"));
    await Promise.all([startWorker(), startWorker(" --plugin restricted.ts")]);
    const line = `search --plugin restricted.ts --environment restricted --pools [0,1] --pools [1,0] --sizes 1,3 --horizon 2 --max-jobs 2 --out ${out} --json`;
    const [far, near] = [await start(`${line} --redis ${url}`).ended, await start(line).ended];
    expect([far.status, far.json]).toEqual([0, near.json]);
  });

  test("a worker that lacks the memory stops a search only if it is alone", async (context) => {
    const { url, out, startWorker } = await serverFor(context);
    await startWorker(" --memory-limit 1");
    const line = `search ${SMALL} --out ${out} --redis ${url} --json`;
    expect((await start(line).ended).json.why).toMatch(/memory limit of 1 MB/);
    await startWorker();
    expect((await start(line).ended).json).toMatchObject({ status: "solved", lower: "7/6" });
    const sweep = await start(
      `sweep --epsilon 1,1/2 --value-only --redis ${url} --out small --json`,
    ).ended;
    expect(sweep.json.rows).toMatchObject([{ status: "solved" }, { status: "solved" }]);
  });

  test("a killed coordinator's lease is short, and its tasks are removed", async (context) => {
    const { url, client, startWorker, isBusy } = await serverFor(context);
    await startWorker();
    const search = start(`${LONG} --redis ${url}`);
    await until(
      async () => (await isBusy()) && (await client.keys("rhostar:waypoints:*")).length > 0,
    );
    await search.kill("SIGKILL");
    const [lease] = await client.keys("rhostar:lease:*");
    expect(await client.pttl(lease)).toSatisfy((left) => left > 0 && left <= 6000);
    // What was finished before the lease lapsed waits for the worker's next round of tidying.
    const [last] = await client.lrange("bull:rhostar:wait", 0, 0);
    // The lease would lapse by itself, so there is no need to sit it out.
    await client.del(lease);
    await until(async () => !(await isBusy()) && !(await client.exists(`bull:rhostar:${last}`)));
  });

  test("a sweep with no worker stops at its time limit, and leaves no task", async (context) => {
    const { url, tasksInRedis } = await serverFor(context);
    const { status, json } = await start(
      `sweep --epsilon 1,1/2 --time-limit 1 --redis ${url} --out none --json`,
    ).ended;
    const row = { status: "stopped", why: expect.stringMatching(/no worker/) };
    expect([status, json.rows]).toMatchObject([3, [row, row]]);
    expect(await tasksInRedis()).toEqual([]);
  });

  test("finished tasks do not stay in Redis", async (context) => {
    const { url, client, out, startWorker, tasksInRedis } = await serverFor(context);
    await startWorker();
    expect((await start(`search ${SMALL} --out ${out} --redis ${url}`).ended).status).toBe(0);
    expect(await tasksInRedis()).toEqual([]);
    expect(await client.pttl("bull:rhostar:events")).toBeGreaterThan(0);
  });

  test("a worker's running task is kept in the checkpoint, and handed out again from there", async (context) => {
    const { url, client, startWorker, tasksInRedis } = await serverFor(context);
    const line = `${LONG} --redis ${url} --out kept`;
    const bookmarks = () =>
      JSON.parse(read(`kept/${list("kept")[0]}`)).classes[0][1].running.bookmarks;
    // A task may end between the look at the checkpoint and the kill. Then the next one has to do.
    let bookmark;
    while (!bookmark) {
      const worker = await startWorker();
      const first = start(line);
      await until(() => bookmarks().some(({ task }) => task >= 195));
      await worker.kill("SIGKILL");
      await first.kill("SIGINT");
      bookmark = bookmarks().at(-1);
    }

    const second = start(line);
    context.onTestFinished(() => second.kill("SIGKILL"));
    const sent = async () =>
      Promise.all(
        (await tasksInRedis()).map(async (key) => JSON.parse(await client.hget(key, "data"))),
      );
    await until(async () => (await sent()).some((task) => task.bookmark?.task === bookmark.task));
    expect(await sent()).toContainEqual(expect.objectContaining({ bookmark }));
  });
});
