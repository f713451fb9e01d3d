import fc from "fast-check";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { describe, expect, onTestFinished, test } from "vitest";
import { logEntrySchema } from "../../core/log/entry";
import { lineOf } from "../../core/log/lines";
import { DAY } from "../../core/log/queries";
import { openSqlite } from "../storage/sqlite";
import { decodeLog } from "./decode-log";
import { importLog } from "./import";
import { openTestLog, START } from "./test-log";

const LINES = 3600;
const file = (...lines) => Buffer.from(lines.join("\n"));
const busyDay = (count) =>
  Buffer.from(Array.from({ length: count }, (_, at) => `[17:0${Math.floor(at / 1200)}] <ann> line ${at}\n`).join(""));

async function exported(log, query) {
  let text = "";
  for await (const piece of log.export(query)) text += piece;
  return text;
}

describe("import", () => {
  test("old lines take their place in time, and a second import adds only what is new", async () => {
    const { log, hear, texts } = openTestLog();
    hear("live");
    const lines = ["[12:18] <ann> ha", "[12:18] <ann> ha", "what is this?", "[12:19] <bob> ha"];
    const options = { name: "#general_20080420.log", origin: { kind: "irc", id: "libera", nick: "dewey" } };
    expect(await log.import(file(...lines), options)).toMatchObject({
      format: "plain",
      added: 3,
      skipped: 1,
      skippedLines: [{ line: 3, text: "what is this?" }],
      from: Date.UTC(2008, 3, 20, 12, 18),
    });
    expect(await log.import(file(...lines, "[12:19] <bob> more"), options)).toMatchObject({ added: 1, duplicates: 3 });
    expect(texts()).toEqual(["ha", "ha", "ha", "more", "live"]);
    expect(log.conversations()).toMatchObject([{ name: "#general", entries: 5, unread: 1 }]);
  });

  test("a file without dates is not doubled another day, and retention counts from the import", async () => {
    const { log, clock, settings } = openTestLog();
    settings.keepDays = 7;
    await log.import(file("[12:18] <ann> old"), { name: "2008-04-20.log" });
    expect(await log.import(file("[12:18] <ann> hi"), { name: "chat.txt" })).toMatchObject({
      assumedDay: "2026-04-20",
    });
    clock.moveTo(START + 6 * DAY);
    expect(await log.import(file("[12:18] <ann> hi"), { name: "chat.txt" })).toMatchObject({ added: 0 });
    expect(log.page({}).entries).toHaveLength(2);
    clock.moveTo(START + 8 * DAY);
    await log.prune();
    expect(log.page({}).entries).toEqual([]);
  });

  test("it can be cancelled and finished later, while live lines of the same moments are logged", async () => {
    const { log, hear } = openTestLog();
    const cancel = new AbortController();
    const options = { name: "2026-04-20.log" };
    const stop = new Int32Array(1);
    const job = { path: log.path, bytes: busyDay(LINES), options, now: START, stop };
    await expect(importLog(job, () => stop.fill(1))).rejects.toThrow("cancelled");

    // The thread reports the lines that are there already, and the lock keeps it from finishing before it is told.
    const other = openSqlite(log.path);
    onTestFinished(other.close);
    other.exec("BEGIN IMMEDIATE");
    cancel.signal.addEventListener("abort", () => setImmediate(() => other.exec("ROLLBACK")));
    await expect(
      log.import(busyDay(LINES), options, { signal: cancel.signal, onProgress: () => cancel.abort() }),
    ).rejects.toThrow(/abort/);

    const progress = [];
    const onProgress = ({ done, total }) => progress.push(done / total) && hear("live");
    const { added, duplicates } = await log.import(busyDay(LINES), options, { onProgress });
    expect([added + duplicates, added > 0, duplicates > 0, progress.at(-1)]).toEqual([LINES, true, true, 1]);
    expect(
      log
        .conversations()
        .map(({ entries }) => entries)
        .sort(),
    ).toEqual([progress.length, LINES].sort());
    const order = (await exported(log, { format: "text", search: "line" })).match(/\d+$/gm).map(Number);
    expect(order).toEqual([...Array(LINES).keys()]);
  });

  test("what is no chat log is refused with the reason", async () => {
    const { log } = openTestLog();
    await expect(log.import(file("Dear Ann,", "* milk"), { name: "letter.txt" })).rejects.toThrow(
      "line 1 is “Dear Ann,”",
    );
    expect(() => decodeLog(Buffer.alloc(99), "a.png")).toThrow("not a text file");
    expect(() => decodeLog(Buffer.from([0x1f, 0x8b, 8]), "a.log.gz")).toThrow("Unpack it");
  });

  test("encodings are recognised, line by line where they are mixed", () => {
    const russian = "[12:18] <ann> Привет всем, как настроить беспроводную сеть на этом компьютере?\n";
    for (const encoding of ["utf-16le", "utf-16be", "koi8-r", "windows-1251"])
      expect(decodeLog(iconv.encode(russian, encoding), "a").text).toBe(russian);
    const mixed = Buffer.concat([
      Buffer.from("<a> déjà\n", "latin1"),
      Buffer.from("<b> 咖啡 é\n"),
      Buffer.from("<a> café", "latin1"),
    ]);
    expect(decodeLog(mixed, "a").text).toBe("<a> déjà\n<b> 咖啡 é\n<a> café");
  });

  test("decoding keeps every line of any bytes", () => {
    const line = fc
      .uint8Array({ min: 32, maxLength: 30 })
      .map((bytes) => Buffer.concat([Buffer.from("<a> "), bytes, Buffer.from("  \n")]));
    const keepsLines = (lines) => decodeLog(Buffer.concat(lines), "a").text.match(/^<a> /gm).length === lines.length;
    fc.assert(fc.property(fc.array(line, { minLength: 1 }), keepsLines), { seed: 7, numRuns: 200 });
  });
});

describe("export", () => {
  function chatted() {
    const made = openTestLog();
    const { log, hear } = made;
    const tag = hear('dewey: "two"\nlines, \x02bold\x02', { by: "echo" });
    log.recorder.said({ account: "libera", to: "#general", text: "waves", style: "action" }, "dewey", {
      listener: "echo",
      tag,
    })({ kind: "sent" });
    log.recorder.said(
      { account: "libera", to: "#general", text: "late" },
      "dewey",
    )({ kind: "dropped", reason: "offline" });
    log.recorder.status("libera", "error", "Lost the connection");
    for (const text of ["=1+1\nx", " @SUM(A1)", "007", "1/2", "'tis", "2 cafés"])
      hear(text, { who: "bob", where: "bob" });
    return made;
  }

  test("text gives local times and indents further lines", async () => {
    const text = await exported(chatted().log, { format: "text", timezone: "America/Chicago", listener: "echo" });
    expect(text.split("\n")).toEqual([
      '2026-04-20T12:00:01-05:00\tlibera/#general\t<ann> dewey: "two"',
      "\tlines, bold",
      "2026-04-20T12:00:01-05:00\tlibera/#general\t* dewey waves",
      "",
    ]);
  });

  test("cells of a CSV stay text in a spreadsheet", async () => {
    const { data } = Papa.parse(await exported(chatted().log, { format: "csv", person: "bob" }), {
      header: true,
      skipEmptyLines: true,
    });
    expect(data.map(({ text }) => text)).toEqual(["'=1+1\nx", "' @SUM(A1)", "'007", "'1/2", "''tis", "2 cafés"]);
  });

  test.each(["text", "jsonl", "csv"])(
    "%s reads back the same, and adds nothing to the log it came from",
    async (format) => {
      const { log } = chatted();
      const bytes = Buffer.from(await exported(log, { format, timezone: "Asia/Kolkata" }));
      const other = openTestLog().log;
      expect(await other.import(bytes, { name: "export" })).toMatchObject({ added: 10, skipped: 0 });
      const seen = ({ page }) =>
        page({}).entries.map((entry) => [entry.time, entry.conversation, lineOf(logEntrySchema.parse(entry))]);
      expect(seen(other)).toEqual(seen(log));
      expect(await log.import(bytes, { name: "export" })).toMatchObject({ added: 0, duplicates: 10 });
    },
  );
});
