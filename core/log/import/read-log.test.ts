import fc from "fast-check";
import { expect, test } from "vitest";
import { logEntrySchema } from "../entry";
import { lineOf, stampOf } from "../lines";
import { readLog } from "./read-log";

function read(text, name = "chat.log", options = {}) {
  const { reading, entries } = readLog(text, { name, ...options }, () => "2026-04-20");
  const all = [...entries].map(({ entry }) => entry);
  return {
    ...reading,
    all,
    place: all[0]?.conversation.name,
    lines: all.map((entry) => `${stampOf(entry.time, "UTC").slice(0, 16)} ${lineOf(entry)}`),
  };
}

const SAMPLES = {
  irssi: [
    "#tea.log",
    `--- Log opened Wed Dec 31 23:50:00 2025
23:58 -!- ann [~ann@example.org] has joined #tea
23:59 <@ann> tea <3 > coffee
--- Day changed Thu Jan 01 2026
00:00  * bob waves
00:01 -cy:#tea- brewing
00:02 -!- bob [b@example.org] has quit [Ping timeout]
--- Log closed Thu Jan 01 00:03:00 2026`,
  ],
  WeeChat: [
    "irc.libera.#tea.weechatlog",
    `2025-12-31 23:58:00\t-->\tann (~ann@example.org) has joined #tea
2025-12-31 23:59:00\t@ann\ttea <3 > coffee
2026-01-01 00:00:00\t *\tbob waves
2026-01-01 00:01:00\t--\tNotice(cy) -> #tea: brewing
2026-01-01 00:02:00\t<--\tbob (b@example.org) has quit (Ping timeout)`,
  ],
  ZNC: [
    "libera/#tea/2025-12-31.log",
    `[23:58:00] *** Joins: ann (~ann@example.org)
[23:59:00] <ann> tea <3 > coffee
[00:00:00] * bob waves
[00:01:00] -cy- brewing
[00:02:00] *** Quits: bob (b@example.org) (Ping timeout)`,
  ],
  HexChat: [
    "libera-#tea.log",
    `**** BEGIN LOGGING AT Wed Dec 31 23:50:00 2025

Dec 31 23:58:00 *\tann (~ann@example.org) has joined
Dec 31 23:59:00 <ann>\ttea <3 > coffee
Jan 01 00:00:00 *\tbob waves
Jan 01 00:01:00 -cy/#tea-\tbrewing
Jan 01 00:02:00 *\tbob has quit (Ping timeout)
**** ENDING LOGGING AT Thu Jan  1 00:03:00 2026`,
  ],
  plain: [
    "2025-12-31.txt",
    `[23:58] === ann has joined #tea
[11:59 PM] <ann> tea <3 > coffee
[00:00]  * bob waves
[00:01] -cy:#tea- brewing
[00:02] *** bob has quit (Ping timeout)`,
  ],
};

test.each(Object.entries(SAMPLES))("New Year's Eve as %s logs it", (format, [name, text]) => {
  for (const end of ["\n", "\r\n", "\r"]) {
    expect(read(text.replaceAll("\n", end), name)).toMatchObject({
      format,
      skipped: 0,
      place: "#tea",
      lines: [
        "2025-12-31T23:58 -- ann joined",
        "2025-12-31T23:59 <ann> tea <3 > coffee",
        "2026-01-01T00:00 * bob waves",
        "2026-01-01T00:01 -cy- brewing",
        "2026-01-01T00:02 -- bob quit: Ping timeout",
      ],
    });
  }
});

test("lines without a time borrow one", () => {
  expect(read("=== a is now known as b\n[12:18] <b>\n=== b is now known as c").lines).toEqual([
    "2026-04-20T12:18 -- a is now known as b",
    "2026-04-20T12:18 <b>",
    "2026-04-20T12:18 -- b is now known as c",
  ]);
  expect(read("<ann> hi")).toMatchObject({ assumedDay: "2026-04-20", lines: ["2026-04-20T00:00 <ann> hi"] });
});

test.each([
  "-!- bob was kicked from #tea by ann [spam]",
  "<-- ann has kicked bob (spam)",
  "*** bob was kicked by ann (spam)",
])("%s is the event that a live connection would give", (line) => {
  const { all, lines } = read(`12:18 ${line}`, "#tea.log");
  expect(all[0].stimulus).toMatchObject({
    who: { nick: "ann" },
    data: { channel: "#tea", kicked: "bob", reason: "spam" },
  });
  expect(lines).toEqual(["2026-04-20T12:18 -- bob was kicked by ann: spam"]);
});

test("times are read in the given zone, and the end of summer time is not midnight", () => {
  expect(read("[02:59] <a> x\n[02:00] <a> y", "2026-10-25.log", { timezone: "Europe/Paris" }).lines).toEqual([
    "2026-10-25T00:59 <a> x",
    "2026-10-25T00:00 <a> y",
  ]);
});

test("headers in other languages give their dates", () => {
  expect(read("--- Log opened mar. juil. 14 10:00:00 2020\n10:00 < a> x").lines).toEqual(["2020-07-14T10:00 <a> x"]);
  expect(read("**** LOGBUCH ANFANG Sat Feb 29 10:00:00 2020\nMär 01 10:00:00 <a>\tx").lines).toEqual([
    "2020-03-01T10:00 <a> x",
  ]);
});

test("impossible and ambiguous times are shown, not guessed", () => {
  const { lines, skippedLines } = read(
    "[25:00] <a> x\n[2026-02-30 10:00] <a> x\n[04/05/2026 10:00] <a> x\n[10:00] <a> fine",
  );
  expect(lines).toHaveLength(1);
  expect(skippedLines.map(({ line }) => line)).toEqual([1, 2, 3]);
});

test("only a log that is sure to be private is taken as private", () => {
  const line = "2026-04-20 10:00:00\tann\thi";
  expect(read(line, "irc.libera.ann.weechatlog").all[0].conversation).toMatchObject({ kind: "private", name: "ann" });
  expect(read(line, "ann.log").all[0].conversation.kind).toBe("channel");
});

test("our CSV still reads after a spreadsheet has moved its columns", () => {
  const text = "Chat\nText;Who;Time;Kind;Conversation\n'=1;ann;2026-04-20T17:00:00Z;message;libera/#tea\n;;;;";
  expect(read(text)).toMatchObject({ skipped: 0, place: "#tea", lines: ["2026-04-20T17:00 <ann> =1"] });
});

test("a log copied from a terminal or a web page reads like any other", () => {
  expect(read("[12:18]\u00a0\x1b[32m<ann>\x1b[0m\u00a0hi").lines).toEqual(["2026-04-20T12:18 <ann> hi"]);
});

test("however a log is mangled, what comes out is sound", () => {
  const scrap = fc.oneof(
    fc.string({ unit: "binary", maxLength: 4 }),
    fc.constantFrom("\t", "\n", "<", ">", "9", ":", " ", "\x03", "-"),
  );
  const edits = fc.array(fc.tuple(fc.nat(400), fc.nat(6), scrap), { maxLength: 12 });
  const sound = ([name, sample], changes) => {
    const text = changes.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), sample);
    const { all, skipped } = read(text, name);
    for (const entry of all) expect(logEntrySchema.parse(entry).time).toBeGreaterThanOrEqual(0);
    const lines = text.split(/[\r\n]/).filter((line) => line.trim());
    const headers = lines.filter((line) => /^\s*(---|\*{4}) /.test(line));
    expect(all.length + skipped).toBeGreaterThanOrEqual(lines.length - headers.length);
    expect(all.length + skipped).toBeLessThanOrEqual(lines.length);
  };
  fc.assert(fc.property(fc.constantFrom(...Object.values(SAMPLES)), edits, sound), { seed: 20260420, numRuns: 600 });
});
