import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { ROOT } from "../../app/launcher/project.js";
import { botFile, type Desk, GREET } from "./earshot";
import { openEditor, test } from "./fixture";
import { npm } from "./npm";

const SLOW = { timeout: 600_000 };

/** Packing builds, so it happens in a copy: other tests are using this checkout's build. */
function copyOfSource(desk: Desk): string {
  const copy = join(desk.path, "source");
  const leftOut = ["node_modules", "out", "dist", "test-results", ".cache", ".git"];
  for (const name of readdirSync(ROOT).filter((name) => !leftOut.includes(name)))
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  return copy;
}

async function expectToWork(desk: Desk, bin: string) {
  const command = [bin];
  desk.write("dewey.bot.yaml", botFile("Dewey", GREET));
  desk.write("2026-04-20.log", "[09:00] <ann> dewey: hi\n");
  expect((await desk.earshot(["hear", "dewey.bot.yaml"], { command, input: "hi" })).out).toBe("Hello, you!\n");
  expect((await desk.earshot(["replay", "dewey.bot.yaml", "2026-04-20.log"], { command })).out).toContain(
    "Hello, ann!",
  );
  expect((await desk.earshot(["export", "dewey.bot.yaml", "--to", "folder"], { command })).code).toBe(0);
  const { origin, request } = await openEditor(desk.start(["serve", "-p", "0"], { command }));
  expect(await (await fetch(origin)).text()).toContain('id="root"');
  expect(await request("bots.starters", {})).not.toHaveLength(0);
}

test("works when installed from npm pack, without Electron", SLOW, async ({ desk }) => {
  const source = copyOfSource(desk);
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  const packed = (await npm(desk, source, "pack")).trim().split("\n").at(-1) ?? "";
  const project = dirname(desk.write("project/package.json", "{}"));
  await npm(desk, project, "install", join(source, packed));

  expect(readdirSync(join(project, "node_modules")).filter((name) => name.includes("electron"))).toEqual([]);
  await expectToWork(desk, join(project, "node_modules/.bin/earshot"));
});

test("works when installed globally from a git URL, without Electron", SLOW, async ({ desk, skip }) => {
  skip(process.env.CI !== "true", "It installs every build tool anew, so it runs only with CI=true.");
  const source = copyOfSource(desk);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]])
    execFileSync("git", [...identity, ...args], { cwd: source, stdio: "pipe" });
  const prefix = join(desk.path, "global");
  await npm(desk, desk.path, "install", "--global", "--prefix", prefix, `git+${pathToFileURL(source)}`);

  const installed = readdirSync(join(prefix, "lib/node_modules/earshot/node_modules"));
  expect(installed.filter((name) => name.includes("electron"))).toEqual([]);
  await expectToWork(desk, join(prefix, "bin/earshot"));
});
