import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { takeLock } from "./lock";
import { openSavedFile } from "./saved-file";

let folder: string;
let troubles: string[];
const opened: Array<{ close(): Promise<void> }> = [];
const pathOf = (name = "a.json") => join(folder, name);
function open(path = pathOf()) {
  const file = openSavedFile({
    path,
    schema: z.object({ format: z.literal(1), n: z.number() }),
    initial: { format: 1, n: 0 },
    onTrouble: (text) => troubles.push(text),
  });
  opened.push(file);
  return file;
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "earshot-saved-"));
  troubles = [];
});
// The good copy is written in the background, and only closing waits for it.
afterEach(async () => {
  for (const file of opened.splice(0)) await file.close();
  rmSync(folder, { recursive: true });
});

test("a change saves itself, for this user alone", async () => {
  const file = open();
  file.set({ format: 1, n: 1 });
  expect(file.saved).toBe("soon");
  await vi.waitUntil(() => file.saved === "yes", 30_000);
  expect(open().value.n).toBe(1);
  expect(statSync(pathOf()).mode & 0o777).toBe(0o600);
});

test.each(["", '{"format":1,"n', '{"format":1,"n":"x"}'])(
  "the damaged file %j is kept aside, and the last good copy opens",
  async (damage) => {
    const first = open();
    for (const n of [1, 2]) {
      first.set({ format: 1, n });
      await first.flush();
    }
    await first.close();
    writeFileSync(pathOf(), damage);

    const second = open();
    await second.close();
    const aside = readdirSync(folder).find((name) => name.includes("damaged"));
    expect(second.value.n).toBe(2);
    expect(readFileSync(pathOf(aside), "utf8")).toBe(damage);
    expect(troubles).toEqual([expect.stringContaining(`is kept as ${aside}`)]);
  },
);

test("a kill while a damaged file is being replaced loses nothing", async () => {
  const first = open();
  first.set({ format: 1, n: 1 });
  await first.close();
  writeFileSync(pathOf(), "{");
  const killed = open();
  const next = open();
  expect(next.value.n).toBe(1);
  await Promise.all([killed.close(), next.close()]);
});

test("a file of a newer format is never touched", async () => {
  writeFileSync(pathOf(), '{"format":2}');
  const file = open();
  file.set({ format: 1, n: 1 });
  await file.close();
  expect(readFileSync(pathOf(), "utf8")).toBe('{"format":2}');
  expect([file.readOnly, file.saved, troubles]).toEqual([true, "failed", [expect.stringContaining("newer Earshot")]]);
});

test("a save that fails is reported once, and made up for", async () => {
  const file = open(pathOf("later/a.json"));
  file.set({ format: 1, n: 1 });
  await file.flush();
  await file.flush();
  expect([file.saved, troubles]).toEqual(["failed", [expect.stringContaining("could not be saved")]]);
  mkdirSync(pathOf("later"));
  await file.close();
  expect(open(pathOf("later/a.json")).value.n).toBe(1);
});

test("a lock is had by one at a time", () => {
  const release = takeLock(pathOf("lock"), "Taken.");
  expect(() => takeLock(pathOf("lock"), "Taken.")).toThrow("Taken.");
  release();
  takeLock(pathOf("lock"), "Taken.")();
});
