import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { BROKEN, botFile, CLI, COUNT, GREET } from "./earshot";
import { test } from "./fixture";

const DEWEY = botFile(
  "Dewey",
  "accounts: { net: { protocol: irc, host: 127.0.0.1 } }",
  "contexts: { staff: { senders: [{ account: ann }] } }",
  GREET,
  COUNT,
  "  - { id: food, phrases: [lunch] }",
  `  - { id: lunch, phrases: ["what is for lunch {{date:core.date}}"], do: [{ reply: 'Burgers on {{ date | date: "%A" }}.' }] }`,
  '  - { id: echo, commands: ["say :text"], do: [{ reply: "{{ text }}" }] }',
  '  - { id: join, commands: ["join :room"], in: [staff], do: [{ join: "{{ room }}" }] }',
  '  - { id: alarm, notifier: error, do: [{ say: { to: "net/#ops", text: "Oh: {{ data }}" } }] }',
  '  - { id: sure, phrases: [close], do: [{ ask: { question: Sure?, expect: core.yesno, as: sure } }, { reply: "{{ sure }}" }] }',
);
const HEAR = ["hear", "dewey.bot.yaml"];
const JSON_MODE = [...HEAR, "--json"];

const linesOf = (...cues: object[]) => cues.map((cue) => `${JSON.stringify(cue)}\n`).join("");
const answersIn = (out: string) =>
  out
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test("answers each line before the next is sent, with all matches in winning order", async ({ desk }) => {
  desk.write("dewey.bot.yaml", DEWEY);
  const hear = desk.start(JSON_MODE);
  const ask = async (cue: object) => {
    hear.input.write(linesOf(cue));
    return JSON.parse(await hear.lines.next());
  };

  const lunch = {
    text: "dewey: what's for lunch tomorrow?",
    who: "ann",
    where: "#general",
    at: "2026-04-20T17:00:00Z",
  };
  expect(await ask(lunch)).toEqual({
    matches: [
      { listener: "lunch", values: { date: "2026-04-21" } },
      { listener: "food", values: {} },
    ],
    replies: [{ to: "#general", text: "Burgers on Tuesday." }],
  });
  expect(await ask({ text: "hi", where: "#general" })).toEqual({ matches: [], replies: [] });
  expect((await ask({ text: "hi", who: "bob" })).replies).toEqual([{ to: "bob", text: "Hello, bob!" }]);
  expect((await ask({ text: "join #x" })).matches).toEqual([]);
  expect((await ask({ text: "join #x", contexts: ["staff"] })).commands).toMatchObject([
    { kind: "join", channel: "#x" },
  ]);
  expect((await ask({ notifier: "error", data: "fire" })).replies).toEqual([{ to: "net/#ops", text: "Oh: fire" }]);
  await ask({ text: "close" });
  expect((await ask({ text: "yes" })).taken).toEqual({ by: "question", listener: "sure", values: { sure: true } });
  hear.input.end();
  expect(await hear.ended).toMatchObject({ code: 0, err: "" });
});

test("gives one line for each line, however bad, and carries on", async ({ desk }) => {
  desk.write("dewey.bot.yaml", DEWEY);
  const lines = [
    '\uFEFF{"text": "count"}\r',
    "",
    "count",
    "[1]",
    "{}",
    '{"text": {}}',
    '{"text": "count", "at": "noon"}',
    JSON.stringify({ text: "count ".repeat(3000) }),
    "x".repeat(3_000_000),
    '{"text": "say a\u2028b\u0085c"}',
    '{"text": "count", "where": null, "wher": "#t", "__proto__": 1}',
  ];
  const { code, out, err } = await desk.earshot(JSON_MODE, { input: lines.join("\n") });
  const error = (words: RegExp) => ({ error: expect.stringMatching(words) });
  expect(answersIn(out)).toMatchObject([
    { replies: [{ text: "That makes 1." }] },
    error(/empty/),
    error(/not JSON/),
    error(/not an object/),
    error(/Give a “text”/),
    error(/“text” is wrong/),
    error(/“noon” is not a time/),
    { matches: [], replies: [], refusal: expect.stringContaining("16") },
    error(/limit of 2 MB/),
    { matches: [{ values: { text: "a\u2028b\u0085c" } }] },
    { replies: [{ text: "That makes 2." }] },
  ]);
  expect(out).not.toMatch(/[\u2028\u0085]/);
  expect(err).toMatch(/“wher” is ignored.*where/);
  expect(code).toBe(0);
});

test("chats in plain text, UTF-16 too, and keeps nothing afterwards", async ({ desk }) => {
  desk.write("dewey.bot.yaml", DEWEY);
  const first = await desk.earshot([...HEAR, "--who", "ann"], { input: "hi\n\nnothing\ncount\nsay \x1b[2Jx\n" });
  expect(first).toEqual({ code: 0, out: "Hello, ann!\nThat makes 1.\n\\u001b[2Jx\n", err: "" });
  const second = await desk.earshot(HEAR, { input: Buffer.from("\uFEFFcount\r\nsay café\r\n", "utf16le") });
  expect(second.out).toBe("That makes 1.\ncafé\n");
  expect(existsSync(desk.home)).toBe(false);
});

test.for(["", "--json"])("ends when nobody reads its answers any more %s", async (mode, { desk }) => {
  desk.write("dewey.bot.yaml", DEWEY);
  const pipeline = `yes '{"text": "hi"}' | "$0" "$1" hear dewey.bot.yaml ${mode} | head -1`;
  const ended = await desk.earshot([], { command: ["sh", "-c", pipeline, process.execPath, CLI] });
  expect(ended).toMatchObject({ code: 0, out: expect.stringContaining("Hello, you!") });
});

test("says what it put off while nobody types", async ({ desk }) => {
  const tea = "  - { id: tea, phrases: [tea], do: [{ later: { after: 1s, do: [{ reply: Tea is ready. }] } }] }";
  desk.write("dewey.bot.yaml", botFile("Dewey", tea));
  const hear = desk.start(HEAR);
  hear.input.write("tea\n");
  expect(await hear.says("ready")).toBe("Tea is ready.");
});

test("has learnt the examples before the first line", async ({ desk }) => {
  const hours = "  - { id: hours, examples: [when do you open, what are your opening hours, are you open on sunday] }";
  const price = "  - { id: price, examples: [how much does it cost, what is the price of a ticket, is it expensive] }";
  desk.write("dewey.bot.yaml", botFile("Dewey", hours, price));
  const { out } = await desk.earshot(JSON_MODE, { input: linesOf({ text: "how much does a ticket cost" }) });
  expect(answersIn(out)[0].matches).toEqual([{ listener: "price", values: {} }]);
});

test("ends at once for a file that is no bot, and goes on without a listener that has an error", async ({ desk }) => {
  desk.write("dewey.bot.yaml", "format: 1\nname: [");
  expect(await desk.start(JSON_MODE).ended).toMatchObject({
    code: 1,
    out: "",
    err: expect.stringContaining("dewey.bot.yaml:2:"),
  });

  desk.write("dewey.bot.yaml", botFile("Dewey", BROKEN, GREET));
  const { code, out, err } = await desk.earshot(HEAR, { input: "hi\n" });
  expect(err).toMatch(/^dewey.bot.yaml:4:\d+: error: .*no\.such/);
  expect({ code, out }).toEqual({ code: 1, out: "Hello, you!\n" });
});

test("only shows outside actions, unless they are allowed", async ({ desk }) => {
  const touch = "  - { id: touch, phrases: [touch], do: [{ run: { program: touch, args: [touched] } }] }";
  const menu =
    '  - { id: menu, phrases: [menu], do: [{ read: { folder: notes, file: menu } }, { reply: "{{ contents }}" }] }';
  desk.write("bot/dewey.bot.yaml", botFile("Dewey", touch, menu));
  desk.write("bot/notes/menu", "Soup");
  const hear = async (text: string, ...args: string[]) =>
    answersIn((await desk.earshot(["hear", "--json", ...args], { input: linesOf({ text }) })).out)[0];
  const bot = "bot/dewey.bot.yaml";
  const touched = join(desk.path, "bot/touched");

  expect(await hear("touch", bot)).toMatchObject({ replies: [], skipped: ["Would run touch touched"] });
  expect(await desk.earshot(["hear", bot], { input: "touch" })).toMatchObject({
    out: "",
    err: "(Would run touch touched)\n",
  });
  expect((await hear("touch", bot, "--allow-net")).failed[0]).toContain("--allow-run");
  expect(existsSync(touched)).toBe(false);
  await hear("touch", bot, "--allow-run");
  expect(existsSync(touched)).toBe(true);

  expect((await hear("menu", "--allow-read", bot)).replies[0].text).toBe("Soup");
  expect((await hear("menu", "--allow-read", "bot/notes", bot)).replies[0].text).toBe("Soup");
  expect((await hear("menu", bot, "--allow-read", "elsewhere")).failed[0]).toContain("may not read");
});
