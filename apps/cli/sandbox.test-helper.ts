import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, expect, vi } from "vitest";

/** Waits until a condition holds, and no longer throws. */
export const until = (condition) =>
  vi.waitFor(async () => expect(await condition()).toBeTruthy(), { timeout: 90_000, interval: 20 });

/** A class whose value, 19/12 with five jobs, is known from a separate program. */
export const THREE_TYPES = "--machines 2 --types 12:1,6:30,0:10000 --horizon 12";

/** An empty folder outside the repository, in which to run the built command. */
export function sandbox() {
  const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
  const children = [];
  afterAll(() => {
    for (const child of children) child.kill("SIGKILL");
    rmSync(folder, { recursive: true, maxRetries: 5 });
  });

  function rhostar(line, input) {
    const args = [resolve("dist/rhostar.js"), ...line.split(" ")];
    const result = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: "utf8",
      input,
      timeout: 120_000,
      killSignal: "SIGKILL",
    });
    return { ...result, json: line.includes("--json") ? JSON.parse(result.stdout) : undefined };
  }

  /** Starts the command, given as a line or as its words, and does not wait for it. */
  function start(line) {
    const args = [resolve("dist/rhostar.js"), ...(Array.isArray(line) ? line : line.split(" "))];
    const child = spawn(process.execPath, args, { cwd: folder });
    children.push(child);
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) {
      child[name].on("data", (text) => (output[name] += text));
    }
    const ended = new Promise((resolve) => child.on("close", resolve)).then((status) => ({
      ...output,
      status,
      json: line.includes("--json") && output.stdout ? JSON.parse(output.stdout) : undefined,
    }));
    return { output, ended, kill: (signal) => (child.kill(signal), ended) };
  }

  return {
    folder,
    rhostar,
    start,
    list: (name) => readdirSync(join(folder, name)).sort(),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    write(name, content) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    },
    expectRefusal(line, message) {
      const { status, stdout, stderr } = rhostar(line);
      expect([status, stdout]).toEqual([2, ""]);
      expect(stderr).toMatch(/^rhostar: .*\n$/);
      expect(stderr).toMatch(message);
    },
  };
}

/** A fraction such as "9/5", as a number. */
export const value = (fraction) =>
  fraction
    .split("/")
    .map(Number)
    .reduce((n, d) => n / d);
