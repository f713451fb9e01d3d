import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { NO_GRANTS } from "../../core/outside";
import { createOutside } from "./create-outside";

const home = mkdtempSync(join(tmpdir(), "earshot-outside-"));
const notes = join(home, "notes");
const options = {
  grants: () => ({ net: false, run: true, read: [notes] }),
  secret: (name: string) => (name === "token" ? "hunter2" : undefined),
  folder: home,
};
const outside = createOutside(options);
const ungranted = createOutside({ ...options, grants: () => NO_GRANTS });

afterAll(() => rmSync(home, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

test("a secret is given by name, and one that is not set is an error", () => {
  expect(outside.secret("token")).toBe("hunter2");
  expect(() => outside.secret("other")).toThrow("“other” is not set");
});

describe.skipIf(process.platform === "win32")("reading a file", () => {
  mkdirSync(join(notes, "old"), { recursive: true });
  mkdirSync(`${notes}-private`);
  writeFileSync(`${notes}-private/diary.txt`, "private");
  writeFileSync(join(notes, "old", "menu.txt"), Buffer.from("caf\xe9", "latin1"));
  writeFileSync(join(notes, "..dots"), "dots");
  writeFileSync(join(notes, "large.txt"), "a".repeat(5_000_001));
  symlinkSync("old/menu.txt", join(notes, "menu"));
  symlinkSync("../notes-private", join(notes, "door"));
  symlinkSync("../notes-private/diary.txt", join(notes, "diary"));
  execFileSync("mkfifo", [join(notes, "pipe")]);

  test("works anywhere within a granted folder, in any encoding", async () => {
    expect(await outside.readFile(notes, "old/menu.txt")).toBe("café");
    expect(await outside.readFile("notes/old", "menu.txt")).toBe("café");
    expect(await outside.readFile(notes, "menu")).toBe("café");
    expect(await outside.readFile(notes, "..dots")).toBe("dots");
  });

  test.each(["../notes-private/diary.txt", "../nothing", `${notes}-private/diary.txt`, "diary", "door/diary.txt"])(
    "cannot leave the folder by %s",
    (file) => expect(outside.readFile(notes, file)).rejects.toThrow("is outside the folder"),
  );

  test("needs a grant for the folder that is really meant", async () => {
    for (const folder of [`${notes}-private`, join(notes, "door"), home])
      await expect(outside.readFile(folder, "diary.txt")).rejects.toThrow(/Permissions.*--allow-read/);
    await expect(ungranted.readFile(notes, "menu")).rejects.toThrow(/--allow-read/);
  });

  test.each([
    ["missing.txt", "no file called"],
    ["a\0b", "no file called"],
    ["old", "not a file"],
    ["pipe", "not a file"],
    ["large.txt", "limit of 5 MB"],
  ])("says what is wrong with %j", (file, reason) => expect(outside.readFile(notes, file)).rejects.toThrow(reason));
});

describe("running a program", () => {
  const node = (code: string, ...args: string[]) => outside.run(process.execPath, ["-e", code, ...args]);

  test("gives its output, its errors and its code", async () => {
    const code = "process.stdin.pipe(process.stdout); console.error('oops'); process.exitCode = 3";
    expect(await outside.run(process.execPath, ["-e", code], "é")).toEqual({ code: 3, output: "é", errors: "oops\n" });
  });

  test("passes arguments as they are, since there is no shell", async () => {
    const args = ["a b", "$HOME", "; echo hi", "*"];
    expect(JSON.parse((await node("console.log(JSON.stringify(process.argv.slice(1)))", ...args)).output)).toEqual(
      args,
    );
  });

  test("keeps Earshot's secrets out of its environment", async () => {
    vi.stubEnv("EARSHOT_LIBERA_PASSWORD", "hunter2");
    vi.stubEnv("MENU", "soup");
    expect((await node("console.log(process.env.EARSHOT_LIBERA_PASSWORD, process.env.MENU)")).output).toBe(
      "undefined soup\n",
    );
  });

  test("needs the grant, and a program that exists", async () => {
    await expect(ungranted.run(process.execPath, ["-v"])).rejects.toThrow(/Permissions.*--allow-run/);
    await expect(outside.run(join(home, "report -v"), [])).rejects.toThrow(/no program called.*list of their own/);
  });

  test("ends one that prints too much or takes too long", async () => {
    await expect(node("console.log('a'.repeat(1e6)); setTimeout(() => {}, 6e4)")).rejects.toThrow("limit of 1 MB");
    const impatient = createOutside({ ...options, timeLimit: 1000 });
    await expect(impatient.run(process.execPath, ["-e", "setTimeout(() => {}, 6e4)"])).rejects.toThrow(
      "limit of 1 second",
    );
  });

  test.runIf(process.platform === "linux")("ends its children with it", async () => {
    const stoppable = createOutside(options);
    const run = stoppable.run("sh", ["-c", "trap '' TERM; sleep 100 & echo $! > started; mv started child; wait"]);
    await expect.poll(() => existsSync(join(home, "child"))).toBe(true);
    const stat = `/proc/${readFileSync(join(home, "child"), "utf8").trim()}/stat`;
    const alive = () => existsSync(stat) && !readFileSync(stat, "utf8").includes(") Z ");
    expect(alive()).toBe(true);
    stoppable.stop();
    await expect(run).rejects.toThrow("The bot was stopped.");
    await expect.poll(alive).toBe(false);
  });

  test.skipIf(process.platform === "win32")("runs only so many at once", async () => {
    const busy = createOutside(options);
    const runs = Promise.allSettled(Array.from({ length: 32 }, () => busy.run("sleep", ["100"])));
    await expect(busy.run("true", [])).rejects.toThrow("limit of 32 programs");
    busy.stop();
    await runs;
    expect((await busy.run("true", [])).code).toBe(0);
  });
});
