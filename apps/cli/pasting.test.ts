// What a command says to run next is handed to a shell, and so is what that one says.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { sandbox } from "./sandbox.test-helper.ts";

const { folder, write, read, expectRefusal } = sandbox();

const BIN = `${folder}/node_modules/.bin`;
write(
  "node_modules/.bin/rhostar",
  `#!/bin/sh\nexec "${process.execPath}" "${resolve("dist/rhostar.js")}" "$@"\n`,
);
chmodSync(`${BIN}/rhostar`, 0o755);
write("package.json", "{}");

for (const name of ["ovens.ts", "gpu.ts", "restricted.ts"]) {
  write(`my plugins/${name}`, readFileSync(`docs/examples/${name}`));
}
write(
  "my plugins/squared.ts",
  `import { defineObjective } from "rhostar/plugin";
   export default defineObjective({ name: "squared", combine: "sum",
     cost: "weight * completion * completion" });`,
);

/** Runs a line, and returns the commands that it prints. */
function paste(line, path = `${BIN}:${process.env.PATH}`) {
  // An audit would otherwise search for some seconds.
  const brief = line.includes("rhostar audit") ? `${line} --instances 5` : line;
  const env = { ...process.env, PATH: path, npm_config_offline: "true" };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", brief], { cwd: folder, env });
  expect(status, `${line}\n${stderr}`).toBe(0);
  return `${stdout}`.match(/(?<= {2})(npx )?rhostar .*/g) ?? [];
}

/** The subcommands that a line leads to. */
function follow(line) {
  return [line.split(" ")[1], ...paste(line).flatMap(follow)];
}

const CLASS = "--sizes 1,4 --max-jobs 2 --horizon 1 --threads 1";
const OUT = `--out "it's a, \\$b\\\\c"`;

describe.skipIf(process.platform === "win32")("printed commands run", () => {
  test.each([
    `${CLASS} ${OUT}`,
    `${CLASS} --speeds 1,2 --out=-dashed`,
    `${CLASS} --environment setups`,
    `${CLASS} --plugin 'my plugins/ovens.ts' --environment ovens ${OUT}1`,
    `${CLASS} --plugin 'my plugins/restricted.ts' --environment restricted --pools [0],[0,1] --out 2`,
    `--unrestricted --plugin 'my plugins/gpu.ts' --environment gpu --vram 16,40 --out 3`,
    `${CLASS} --plugin 'my plugins/squared.ts' --objective squared --out 4`,
  ])("after search %s", (flags) =>
    expect(follow(`rhostar search ${flags}`)).toEqual(expect.arrayContaining(["codegen", "audit"])),
  );

  test.each([
    `${OUT}5`,
    "--plugin 'my plugins/ovens.ts' --environment ovens --plugin 'my plugins/squared.ts' --objective squared --out 6",
  ])("after hunt %s", (flags) =>
    expect(follow(`rhostar hunt --trials 20 --threads 1 ${flags}`)).toEqual(["hunt", "simulate"]),
  );

  test("from the atlas, outside the repository", () => {
    const [hunt, , search, verify] = paste("rhostar bounds two-related");
    // The hunt itself is long.
    paste(hunt.replace(/^rhostar hunt (.*) --trials 1$/, "test -f $1"));
    for (const line of [search, verify]) paste(line);
  });

  test("after a command that npx ran", () => {
    const [next] = paste(`npx rhostar search ${CLASS} --speeds 1,3 --out 8`, process.env.PATH);
    expect(next).toBe("npx rhostar codegen 8/map.json --out 8/dispatcher.ts");
    paste(next, process.env.PATH);
    expect(read("8/dispatcher.ts"), "a header names no command").not.toContain("`rhostar ");
  });
});

test.each([
  [
    "search --size 1",
    /in command rhostar search\. Did you mean --sizes\? See rhostar search --help\.$/m,
  ],
  ["serch", /for "rhostar"\. Did you mean search\? See rhostar --help\.$/m],
  ["codegen", /argument: map\. See rhostar codegen --help\.$/m],
])("the hints after %s are sentences of their own", expectRefusal);
