import { expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { rhostar, start, expectRefusal } = sandbox();

test("every command's help has an example, and no colour in a pipe", async () => {
  const commands = rhostar("--help")
    .stdout.split("SUBCOMMANDS")[1]
    .match(/(?<=^ {2})[a-z]+/gm);
  expect(commands).toHaveLength(14);
  for (const command of commands) {
    const { status, stdout } = await start(`${command} --help`).ended;
    expect([status, stdout.includes("\x1b")]).toEqual([0, false]);
    expect(stdout.split("EXAMPLES")[1]).toContain(`rhostar ${command}`);
  }
});

test("bounds lists certificates that the installed command can verify", () => {
  const row = rhostar("bounds --json").json.find(({ name }) => name === "two-identical");
  expect(rhostar(`verify ${row.certificate} --json`).json).toMatchObject({
    valid: true,
    ratio: row.ratio,
  });
  expect(rhostar("bounds two-identical").stdout).toContain(row.command);
  expectRefusal("bounds too-identical", /Did you mean two-identical\?/);
});
