import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Json } from "../../core/json";
import { notifyBot, serveControl } from "./control";

const unix = test.skipIf(process.platform === "win32");

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "earshot-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function serve(folder: string) {
  const calls: Array<[string, Json]> = [];
  const { stop } = await serveControl(folder, async (name, data) => name !== "unknown" && calls.push([name, data]) > 0);
  onTestFinished(stop);
  const card = join(folder, "control.json");
  return { calls, stop, card, socket: JSON.parse(readFileSync(card, "utf8")).path as string };
}

test("tells done from no such notifier from not running, and leaves nothing behind", async () => {
  const folder = newFolder();
  expect(await notifyBot(join(folder, "never"), "error", null)).toBe("not-running");
  const { calls, stop } = await serve(folder);
  expect(await notifyBot(folder, "a/é ?", "42")).toBe("done");
  expect(await notifyBot(folder, "..", { disk: [1] })).toBe("done");
  expect(await notifyBot(folder, "unknown", null)).toBe("no-such-notifier");
  await expect(notifyBot(folder, "error", "a".repeat(1_000_000))).rejects.toThrow("limit of 1 MB");
  expect(calls).toEqual([
    ["a/é ?", "42"],
    ["..", { disk: [1] }],
  ]);
  await stop();
  expect([await notifyBot(folder, "error", null), readdirSync(folder)]).toEqual(["not-running", []]);
});

test("keeps apart two bots whose folders differ only far into a long path", async () => {
  const long = join(newFolder(), "é".repeat(80));
  const [first, second] = [await serve(join(long, "a")), await serve(join(long, "b"))];
  await notifyBot(join(long, "b"), "error", null);
  expect([first.calls.length, second.calls.length]).toEqual([0, 1]);
});

test("does not take over from a bot that is running", async () => {
  const folder = newFolder();
  await serve(folder);
  await expect(serve(folder)).rejects.toThrow("already running");
  expect(await notifyBot(folder, "error", null)).toBe("done");
});

unix("is closed to other users, and to callers without the token", async () => {
  const folder = newFolder();
  const { card, socket, calls } = await serve(folder);
  expect([card, dirname(socket)].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700]);
  writeFileSync(card, JSON.stringify({ path: socket, token: "guess" }));
  await expect(notifyBot(folder, "error", null)).rejects.toThrow("missing or wrong");
  expect(calls).toEqual([]);
});

unix("clears away the socket of a bot that crashed", async () => {
  const folder = newFolder();
  const path = join(folder, "control-old", "earshot.sock");
  mkdirSync(dirname(path));
  const crash = "require('net').createServer().listen(process.argv[1], () => process.kill(process.pid, 'SIGKILL'))";
  spawnSync(process.execPath, ["-e", crash, path]);
  writeFileSync(join(folder, "control.json"), JSON.stringify({ path, token: "old" }));
  expect([existsSync(path), await notifyBot(folder, "error", null)]).toEqual([true, "not-running"]);
  await serve(folder);
  expect([existsSync(path), await notifyBot(folder, "error", null)]).toEqual([false, "done"]);
});
