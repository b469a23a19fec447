// Queues, programs and threads, through the built command.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox, until } from "./sandbox.test-helper.ts";

const { read, write, rhostar, start, expectRefusal } = sandbox();
const CLASS = "--machines 2 --sizes 1,9 --weights 1,9 --max-jobs 4 --horizon 3";

write(
  "eager.ts",
  `import { appendFileSync } from "node:fs";
  import { promisify } from "node:util";
  import { isMainThread } from "node:worker_threads";
  appendFileSync("loads.txt", isMainThread ? "m" : "t");
  const [sleep, now] = [promisify(setTimeout), Date.now];
  export function createQueue({ concurrency }) {
    const [waiting, first] = [[], now()];
    const next = async () => {
      if (concurrency === 0 || waiting.length === 0) return;
      concurrency--;
      const task = waiting.shift();
      await sleep(0);
      await task();
      if (now() - first < 1000) throw new Error("Time stands still");
      concurrency++;
      await next();
    };
    return (task) => (waiting.push(task), next());
  }`,
);

test.each(["json", "csv"])("a queue's worst order is saved as %s, and repeats", (format) => {
  const line = `audit ${CLASS.replace("3", "0")} --policy eager.ts --max-ratio 4 --out worst.${format} --json`;
  const { status, json } = rhostar(line);
  expect([status, json.ratio]).toEqual([1, "99/19"]);
  expect(rhostar(`simulate worst.${format} --policy eager.ts --json`).json.cost).toBe(198);
});

test.each([
  `${CLASS} --policy eager.ts --against wspt`,
  "--machines 3 --policy ad-swpt --instances 12000",
])("audit %s does not depend on the number of threads", (flags) => {
  write("loads.txt", "");
  const [one, two] = [1, 2].map(
    (threads) => rhostar(`audit ${flags} --threads ${threads} --json`).stdout,
  );
  expect(two).toBe(one);
  if (flags.includes("eager")) expect(read("loads.txt")).toMatch(/^mmt+$/);
});

test.each([
  ["as it loads", "if (!isMainThread) throw new Error('Not here');", ""],
  ["later", "", "isMainThread || process.exit(7),"],
  ["by hanging", "const hang = () => { for (;;); };", "isMainThread || hang(),"],
])("an audit goes on alone if a module fails on other threads %s", (_, top, within) => {
  write(
    "homebound.js",
    `import { isMainThread } from "node:worker_threads"; ${top}
    export const priority = (job) => (${within} job.weight / job.size);`,
  );
  const { status, json } = rhostar(
    `audit ${CLASS} --policy homebound.js --threads 2 --timeout 3 --json`,
  );
  expect([status, json.ratio, json.exhaustive]).toEqual([0, "99/29", true]);
});

test("a queue's failure shows what it printed, and the JSON stays clean", () => {
  write(
    "loud.js",
    `export const createQueue = () => (task, job) => console.log("dropping", job.id);`,
  );
  const { status, json } = rhostar(`audit ${CLASS} --policy loud.js --json`);
  expect([status, json.output, json.jobs.length]).toEqual([1, "dropping 1", 1]);
  expect(rhostar(`audit ${CLASS} --policy loud.js`).stdout).toMatch(
    /loses the task[^]*Its output +dropping 1/,
  );
});

test("only a flag can name a program", () => {
  write("problem.json", JSON.stringify({ policy: "exec:touch ran" }));
  expectRefusal("audit problem.json --policy fifo", /policy/);
  expectRefusal("audit --policy fifo --against all", /name one policy/);
});

test.runIf(process.platform === "linux").each(["SIGINT", "SIGTERM"])(
  "a program that hangs does not outlive a command that gets %s",
  async (signal) => {
    write("hang.sh", "#!/bin/sh\necho $$ > pid\nexec sleep 600\n");
    write("pid", "");
    const audit = start(["audit", "--policy", "exec:sh hang.sh", "--timeout", "600"]);
    await until(() => read("pid").endsWith("\n"));
    await audit.kill(signal);
    await until(() => {
      try {
        return /\) Z /.test(readFileSync(`/proc/${read("pid").trim()}/stat`, "utf8"));
      } catch {
        return true;
      }
    });
  },
);
