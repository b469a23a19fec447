import { spawnSync } from "node:child_process";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";

/** A browser for one test. `.ci/run` installs Chromium; where it is not on the PATH, the test is skipped. */
export async function launchChromium(skip) {
  const executablePath = spawnSync("sh", ["-c", "command -v chromium"], {
    encoding: "utf8",
  }).stdout?.trim();
  skip(!executablePath, "chromium is not installed");
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  return browser;
}
