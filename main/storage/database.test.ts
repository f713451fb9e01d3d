import {
  closeSync,
  copyFileSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { createManualClock } from "../../core/clock";
import { statusConversation } from "../../core/log/conversation";
import { LOG_MIGRATIONS } from "../log/schema";
import { openTestLog, START, testFolder } from "../log/test-log";
import { createWriter } from "../log/writer";
import { openDatabase } from "./database";
import { openStore, STORE_MIGRATIONS, storeIn } from "./sqlite-store";

const FIRST = "CREATE TABLE file.notes (text TEXT)";
const SECOND = "ALTER TABLE notes ADD COLUMN stars INTEGER DEFAULT 3";
const newPath = () => join(testFolder(), "my #1 100% é?.db");

function open(path, migrations) {
  const troubles = [];
  const db = openDatabase(path, { holds: "the notes", migrations, onTrouble: (text) => troubles.push(text) });
  onTestFinished(db.close);
  return { db, troubles };
}

function storeAt(path) {
  const troubles = [];
  const store = openStore(path, { onTrouble: (text) => troubles.push(text) });
  onTestFinished(store.close);
  return { store, troubles };
}

function scribble(path, from) {
  const file = openSync(path, "r+");
  writeSync(file, Buffer.alloc(statSync(path).size - from, "scribble"), 0, undefined, from);
  closeSync(file);
}

describe("a database", () => {
  test("is migrated with its rows, and closing lets go of its files", () => {
    const path = newPath();
    const old = open(path, [FIRST]).db;
    old.run("INSERT INTO notes VALUES (?)", "hi");
    old.close();
    expect(readdirSync(dirname(path))).toEqual(["my #1 100% é?.db"]);
    expect(() => old.all("SELECT * FROM notes")).toThrow("closed");
    expect(open(path, [FIRST, SECOND]).db.get("SELECT * FROM notes")).toEqual({ text: "hi", stars: 3 });
  });

  test("is left at its version when a migration fails", () => {
    const path = newPath();
    open(path, [FIRST]).db.close();
    expect(() => open(path, [FIRST, `${SECOND}; NONSENSE`])).toThrow("NONSENSE");
    expect(open(path, [FIRST, SECOND]).troubles).toEqual([]);
  });

  test("of a newer format is refused untouched", () => {
    const path = newPath();
    open(path, [FIRST, SECOND]).db.close();
    const before = readFileSync(path);
    expect(() => open(path, [FIRST])).toThrow("written by a newer Earshot (format 2; this one reads up to 1)");
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test("that is damaged is named, kept aside and replaced", () => {
    const path = newPath();
    writeFileSync(path, "not a database, but somebody's work".repeat(50));
    const { db, troubles } = open(path, [FIRST]);
    expect(troubles).toEqual([
      expect.stringMatching(/the notes, is damaged. It was kept as .*damaged-1. An empty one/),
    ]);
    expect(readFileSync(`${path}.damaged-1`, "utf8")).toContain("somebody's work");
    expect([db.all("SELECT * FROM notes"), db.isSaved()]).toEqual([[], true]);
  });

  test("refuses the kinds of value that would end the process", () => {
    const { db } = open(newPath(), [FIRST]);
    for (const value of [true, undefined, {}, []])
      expect(() => db.run("INSERT INTO notes VALUES (?)", value)).toThrow("cannot be stored");
  });
});

describe("the store", () => {
  test("keeps any key and value across a restart, and lists by prefix", () => {
    const path = newPath();
    const keys = ["__proto__", "a", "a\0b", 'a"', "a%", "a\\", "a\ud83d", "a😀", "b"];
    const first = storeAt(path).store;
    first.batch(() => {
      for (const key of [...keys, "a gone"]) first.set("t", key, { key });
      first.delete("t", "a gone");
      expect(first.list("t", "a")).toHaveLength(7);
    });
    first.set("t2", "a", null);
    first.close();
    const { store } = storeAt(path);
    expect(store.list("t")).toEqual(keys.map((key) => [key, { key }]));
    expect(store.list("t", "a\\").map(([key]) => key)).toEqual(["a\\"]);
    expect([store.get("t2", "a"), store.get("t2", "b")]).toEqual([null, undefined]);
  });

  test.each([
    ["scribbled on", (path) => scribble(path, 4096)],
    ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(0, 5000))],
    ["emptied", (path) => writeFileSync(path, "")],
  ])("falls back on its last good copy when it is %s", (_, damage) => {
    const path = newPath();
    const first = storeAt(path).store;
    first.set("user", "ann", 3);
    first.close();
    damage(path);
    const { store, troubles } = storeAt(path);
    expect(store.get("user", "ann")).toBe(3);
    expect(troubles).toEqual([expect.stringContaining("last good copy is used")]);
  });

  test("says once that the disk is full, and saves everything when there is room again", () => {
    const { db } = open(newPath(), STORE_MIGRATIONS);
    const troubles = [];
    const store = storeIn(db, (text) => troubles.push(text));
    db.exec("PRAGMA file.max_page_count = 1");
    store.set("t", "big", "x".repeat(50_000));
    store.set("t", "small", 1);
    expect(troubles).toEqual([expect.stringContaining("The disk is full")]);
    expect(store.get("t", "big")).toHaveLength(50_000);
    db.exec("PRAGMA file.max_page_count = 1000");
    store.set("t", "more", 2);
    expect(db.all("SELECT key FROM items")).toHaveLength(3);
  });
});

describe("the log", () => {
  test("carries on in a new file when damage shows only later", () => {
    const first = openTestLog();
    for (let count = 0; count < 2000; count++) first.hear("old");
    first.log.close();
    scribble(first.log.path, 200_000);
    const { hear, texts, troubles } = openTestLog(first.log.path);
    texts({ limit: 1000 });
    hear("new");
    expect(texts()).toEqual(["new"]);
    expect(troubles).toEqual([expect.stringContaining("log.db.damaged-1")]);
  });

  test("still shows lines while the disk is full, and saves them afterwards", () => {
    const { db } = open(newPath(), LOG_MIGRATIONS);
    const clock = createManualClock(START);
    const [shown, troubles] = [[], []];
    const writer = createWriter(db, {
      clock,
      onChange: (entries) => shown.push(...entries),
      onTrouble: (text) => troubles.push(text),
    });
    db.exec("PRAGMA file.max_page_count = 1");
    const conversation = statusConversation("libera");
    writer.add({
      kind: "status",
      id: writer.nextId(START),
      time: START,
      conversation,
      level: "info",
      text: "x".repeat(9000),
    });
    clock.moveTo(START + 10_000);
    expect([shown.length, troubles]).toEqual([1, [expect.stringContaining("The disk is full")]]);
    db.exec("PRAGMA file.max_page_count = 1000");
    clock.moveTo(START + 20_000);
    expect(db.all("SELECT id FROM entries")).toHaveLength(1);
  });
});

// A new format needs a new sample. The old ones are never written again.
describe("the sample of", () => {
  const versions = (migrations) => migrations.map((_, index) => index + 1);
  function sample(name) {
    const path = newPath();
    copyFileSync(new URL(`./samples/${name}.db`, import.meta.url), path);
    return path;
  }

  test.each(versions(STORE_MIGRATIONS))("state format %i opens", (version) => {
    const { store, troubles } = storeAt(sample(`state-${version}`));
    expect([store.list("user"), troubles]).toEqual([[["ann", { pints: 3 }]], []]);
  });

  test.each(versions(LOG_MIGRATIONS))("log format %i opens", (version) => {
    const { log, texts, troubles } = openTestLog(sample(`log-${version}`));
    expect(texts({ listener: "greet", conversation: { origin: "libera", key: "#general" } })).toEqual([
      "dewey: hi",
      "Hello",
    ]);
    expect(texts({ search: "cafe", person: "ann" })).toEqual(["dewey: café?"]);
    expect([log.uses(), log.inboxCount(), troubles]).toEqual([[{ listener: "greet", count: 1 }], 1, []]);
  });
});
