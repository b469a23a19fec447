import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Measured {
  readonly seconds: number;
  /** The processor time of all its threads. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly stdout: string;
}

const REPORT_USAGE =
  "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";

/** Runs the built command, or another build of it, as a whole process. */
export function rhostar(line: string, command = "dist/rhostar.js"): Measured {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_USAGE, command, ...line.split(" ")],
    {
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  if (status !== 0) throw new Error(`rhostar ${line} failed: ${stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split("\n").at(-1) ?? "");
  return {
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: Math.round(usage.maxRSS / 1024),
    stdout,
  };
}

export function secondsOf(work: () => unknown): number {
  globalThis.gc?.();
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

export async function inScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
