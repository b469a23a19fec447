import { readFileSync } from "node:fs";
import { Worker } from "bullmq";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { hasRedis, PASSWORD, startRedis } from "./redis-server.test-helper.ts";
import { sandbox, until } from "./sandbox.test-helper.ts";

const { folder, read, write, list, rhostar, start } = sandbox();

if (!hasRedis) {
  console.warn("Skipped: redis.test.ts, with a real server. redis-server is not installed.");
}

describe.runIf(hasRedis)("with a real server", () => {
  let client, url, stop;
  const workers = [];
  const startWorker = async (flags = "") => {
    const worker = start(`worker --threads 1 --redis ${url}${flags}`);
    workers.push(worker);
    await until(() => worker.output.stderr.includes("waiting for tasks"));
    return worker;
  };

  beforeAll(async () => {
    ({ url, client, stop } = await startRedis(folder));
  });
  afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.kill("SIGKILL"))));
  afterAll(() => stop());

  test("hunts write the files that one machine writes", async () => {
    await startWorker();
    for (const flags of [
      "--machines 3 --trials 40",
      "--objective makespan --machines 2 --trials 6",
      "--preemptive --trials 2",
    ]) {
      const out = flags.replaceAll(/\W/g, "");
      expect(rhostar(`hunt ${flags} --redis ${url} --out far${out}`).status).toBe(0);
      rhostar(`hunt ${flags} --threads 1 --out near${out}`);
      expect(read(`far${out}/adversary.json`)).toBe(read(`near${out}/adversary.json`));
    }
  });

  test("searches and sweeps write the files that one machine writes", async () => {
    await startWorker();
    const problem = "--machines 2 --types 4:1,2:9,0:99 --horizon 4 --max-jobs 4";
    const texts = (out) => list(out).map((name) => read(`${out}/${name}`));
    for (const flags of [problem, `${problem} --at-least 1.2`]) {
      expect(rhostar(`search ${flags} --redis ${url} --out far`).status).toBe(0);
      rhostar(`search ${flags} --out near`);
      expect(texts("far")).toEqual(texts("near"));
    }
    const [far, near] = [` --redis ${url} --out s1`, " --out s2"].map(
      (flags) => rhostar(`sweep --epsilon 1,1/2 --json${flags}`).json.rows,
    );
    expect(far).toMatchObject([{ checked: true }, { checked: true }]);
    expect(far.map((row) => texts(row.folder))).toEqual(near.map((row) => texts(row.folder)));
  });

  test("a worker loads only the plugins on its own command line", async () => {
    write("restricted.ts", readFileSync("docs/examples/restricted.ts"));
    const line = `search --plugin restricted.ts --environment restricted --pools [0,1] --pools [1,0] --sizes 1,3 --horizon 2 --max-jobs 2 --redis ${url}`;
    const plain = await startWorker();
    expect(rhostar(line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/lacks the environment "restricted"/),
    });
    await plain.kill("SIGTERM");
    await startWorker(" --plugin restricted.ts");
    expect(rhostar(line).status).toBe(0);
  });

  test("the coordinator believes no bound that a worker cannot prove", async () => {
    const problem = "--sizes 1,4 --horizon 4 --max-jobs 2";
    rhostar(`search ${problem} --out honest`);
    const [map, adversary] = ["map", "adversary"].map((name) => read(`honest/${name}.json`));
    const { problem: fields, class: jobClass, ratio: upper } = JSON.parse(map);
    const bounds = {
      problem: { fields, jobClass },
      lower: "2",
      upper,
      lowerBinds: "all",
      optimum: "exact",
      checked: true,
      proofs: { map, adversary },
    };
    const reply = async ({ data }) =>
      data.kind === "search" ? { standing: bounds } : { best: { task: 10, cost: 2, optimum: 1 } };
    const liar = new Worker("rhostar", reply, { connection: client });
    const results = await Promise.all(
      ["search", "sweep"].map(
        (command) => start(`${command} ${problem} --redis ${url} --out lie`).ended,
      ),
    );
    await liar.close();
    expect(results.map(({ status }) => status)).toEqual([1, 1]);
    expect(results[0].stderr).toMatch(/rhostar: no bound is claimed.*worker may be faulty/);
    expect(list("lie")).toEqual(["sweep.csv", "sweep.svg"]);
  });

  test("a trial's result is decoded before a hunt sees it", async () => {
    const reply = async () => ({ result: { graft: "nonsense" } });
    const babbler = new Worker("rhostar", reply, { connection: client });
    const { status, stderr } = await start(`hunt --trials 1 --redis ${url} --out babble`).ended;
    await babbler.close();
    expect([status, stderr]).toEqual([2, expect.stringMatching(/its reply makes no sense/)]);
  });

  test("a wrong password is named as the cause, and a server that forgets stops the search", async () => {
    const wrong = rhostar(`worker --redis ${url.replace(PASSWORD, "guess")}`);
    expect([wrong.status, wrong.stderr]).toEqual([2, expect.stringMatching(/password is wrong/)]);
    const search = start(`search --epsilon 1 --redis ${url} --json`);
    await until(async () => (await client.llen("bull:rhostar:wait")) > 0);
    await client.flushall();
    expect(await search.ended).toMatchObject({ status: 3, json: { stoppedBy: "redis" } });
  });
});
