import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../limits";
import { MIGRATIONS, migrate } from "./migrate";
import { readBot } from "./read";
import { FORMAT } from "./schema";

const sample = (format: number) => readFileSync(new URL(`samples/format-${format}.bot.yaml`, import.meta.url), "utf8");
const HEAD = "format: 1\nname: x\n";
/** The given lines start on line 5, in column 5. */
const listener = (...lines: string[]) =>
  `${HEAD}listeners:\n  - id: a\n${lines.map((line) => `    ${line}\n`).join("")}`;
const account = (...lines: string[]) =>
  `format: 1\naccounts:\n  my-net:\n    protocol: irc\n${lines.map((line) => `    ${line}\n`).join("")}name: x\nlisteners: []\n`;
const said = (text: string) => readBot(text).problems.map((p) => `${p.severity} ${p.line}:${p.column} ${p.message}`);

describe("files as people write them", () => {
  test("a phrase keeps its spelling", () => {
    const phrases = ["007", "1.10", "no", "null", "~", "42", "True", "0x1F", "1e3", ".inf", "12345678901234567890"];
    const { bot } = readBot(listener(`phrases: [${phrases.join(", ")}]`, "exact: null", "do: { reply: 1.50 }"));
    expect(bot?.listeners).toEqual([{ id: "a", phrases, exact: ["null"], do: [{ reply: "1.50" }] }]);
  });

  test("numbers and switches are read where they are expected", () => {
    const { bot } = readBot(listener("priority: 010", "enabled: No", "continue: TRUE", "cooldown: 30"));
    expect(bot?.listeners).toEqual([
      { id: "a", priority: 10, enabled: false, continue: true, cooldown: { lasts: "30" } },
    ]);
  });

  test("a free value is a number only if that loses nothing", () => {
    const entries = ["7", "007", "null", "true", '"7"'].map((value) => `{ say: a, value: ${value} }`).join(", ");
    const { bot } = readBot(`${HEAD}listeners:\nentities:\n  007: [1.10, ${entries}]`);
    const values = [7, "007", null, true, "7"].map((value) => ({ say: ["a"], value }));
    expect(bot?.entities).toEqual({ "007": { phrases: ["1.10", ...values] } });
  });

  test.each(["\r\n", "\r", "\r\r\n"])("line ends %j and a byte-order mark make no difference", (end) => {
    expect(readBot(`\uFEFF---${end}${sample(1).replaceAll("\n", end)}---${end}`).bot).toEqual(readBot(sample(1)).bot);
  });

  test("JSON, with tabs and a hint for the editor", () => {
    const { bot } = readBot(sample(1));
    expect(readBot(JSON.stringify({ $schema: "x", ...bot }, null, "\t")).bot).toEqual(bot);
  });

  test("__proto__ is an ordinary name", () => {
    const { bot } = readBot(`${HEAD}listeners:\ncontexts:\n  __proto__: { per: user }`);
    expect(Object.entries(bot?.contexts ?? {})).toEqual([["__proto__", { per: "user" }]]);
  });
});

describe("a mistake gets line, column, cause and fix", () => {
  test.each([
    [listener("phrases: {{date:core.date}} is free"), '5:14 .*\\{\\{.*"\\{\\{date:core.date}} is free"'],
    [listener("phrases:", "  - {{thing}}"), '6:9 .*\\{\\{.*"\\{\\{thing}}"'],
    [listener("phrases: [{{thing}}]"), '5:15 .*"\\{\\{thing}}"'],
    [listener("phrases: [hi, what is {{x:y}} now]"), '5:19 .*"what is \\{\\{x:y}} now"'],
    [listener("do:", "  - reply: {{ who }}, hello"), '6:16 .*"\\{\\{ who }}, hello"'],
    [listener("phrases:", "  - [on] monday"), '6:9 .*list.*"\\[on] monday"'],
    [listener("phrases: [lunch [on] monday]"), '5:15 .*"lunch \\[on] monday"'],
    [listener("phrases:", "  - [please]"), '6:9 .*list.*"\\[please]"'],
    [listener("do:", "  - say: this: that"), '6:14 .*colon.*"this: that"'],
    [listener("phrases:", "  - note: this"), '6:9 .*colon.*"note: this"'],
    [listener("exact: !ping"), '5:12 .*special.*"!ping"'],
    [listener("exact: *waves*"), '5:12 .*"\\*waves\\*"'],
    [listener("phrases: @me hello"), '5:14 .*"@me hello"'],
    [listener('description: "Hi" she said'), "5:18 .*closing quote.*'\"Hi\" she said'"],
    [listener('regex: "\\d+"'), "5:12 .*backslash.*single quotes"],
    [listener('do: [{ read: { folder: "C:\\users", file: menu } }]'), "5:.*backslash.*single quotes"],
    [listener("description: 'it's'"), "5:18 .*apostrophe"],
    [listener('description: "open', "group: b"), "5:18 .*never closed"],
    [listener("phrases: [a, b", "group: b"), "5:14 .*not closed. Add ]"],
    [listener("phrases:[a]", "group: b"), "5:13 A space is missing"],
    [listener(" group: b"), "5:6 .*not lined up"],
    [`${listener()}\tphrases: [a]\n`, "5:1 .*tab.*spaces"],
    [`${HEAD}listeners:\n\t- id: a\n`, "4:1 .*tab.*spaces"],
    [listener("group: a", "group: b"), "6:5 “group” appears twice"],
    [listener("phrase: hi"), "5:5 .*Did you mean “phrases”"],
    [listener("not_in: hi"), "5:5 .*Did you mean “notIn”"],
    [listener("zebra: hi"), "5:5 .*use one of: id, "],
    [listener("do:", "  - replay: hi"), "6:9 .*Did you mean “reply”"],
    [listener("do:", "  - say: { to: a, txt: b }"), "6:23 .*Did you mean “text”"],
    [listener("do:", "  - join: #general"), '6:15 .*"#general"'],
    [listener("priority: high"), "5:15 “priority” must be a number"],
    [`${HEAD}listeners:\n  - phrases: hi`, "4:5 “id” is missing"],
    [`${HEAD}listeners:\nentities:\n  a:\n    - { say: b, vaule: c }`, "6:17 .*Did you mean “value”"],
    [`${HEAD}listeners:\nprefix: !\n`, '4:9 .*"!"'],
    [account("channels: #general"), '5:15 .*comment.*"#general"'],
    [account("channels: #a, #b"), '5:15 .*\\["#a", "#b"]'],
    [account("channels:", "  - #general"), '6:9 .*comment.*"#general"'],
    [account("channels: [#general]"), '5:16 .*comment.*"#general"'],
    [account('channels: ["#a", #b]'), '5:22 .*comment.*"#b"'],
    [account("channels: &local"), '5:15 .*"&local"'],
    [account("password: hunter2"), "5:5 .*never holds a password.*EARSHOT_MY_NET_PASSWORD"],
    [account("jid: a@example.org"), "5:5 .*another kind"],
    [account().replace("irc", "IRC"), "4:15 .*irc, xmpp. Did you mean “irc”"],
    [`${HEAD}<<<<<<< HEAD\nnick: a\n=======\nnick: b\n>>>>>>> other\n`, "3:1 .*merge conflict"],
    [`${HEAD}---\n${HEAD}`, "3:1 A second document"],
    [`\`\`\`yaml\n${HEAD}\`\`\`\n`, "1:1 .*not part of a bot"],
    ["format:\u00a01\nname: x\n", "1:8 .*no-break space"],
    ['// mine\n{\n  "format": 1\n}', "1:1 A comment cannot start with a slash"],
    ["# nothing\n", "1:1 This file is empty"],
    ["Dear Ann,", "1:1 This is not a bot file"],
    ["name: x\nlisteners: []", "1:1 “format” is missing"],
  ])("%j", (text, expected) => {
    expect(said(text)).toEqual([expect.stringMatching(new RegExp(`^error ${expected}`))]);
    expect(readBot(text).bot).toBeUndefined();
    expect(said(text).join()).not.toContain("hunter2");
  });

  test("several mistakes are reported at once", () => {
    const places = readBot(listener("phrases: {{a}} b", "group: ok", "description: a: b")).problems;
    expect(places.map(({ line, column }) => [line, column])).toEqual([
      [5, 14],
      [7, 18],
    ]);
  });

  test.each([
    [listener("do:", "  - reply: Welcome to #general, all"), '6:27 .*"Welcome to #general, all"'],
    [listener("phrases: close #12"), '5:20 .*"close #12"'],
    [`${HEAD}listeners:\nsources:\n  a: { feed: "https://ann:pw@example.org/" }`, "5:14 .*password"],
  ])("a doubt is a warning, and the bot loads: %j", (text, expected) => {
    expect(said(text)).toEqual([expect.stringMatching(new RegExp(`^warning ${expected}`))]);
    expect(readBot(text).bot).toBeDefined();
  });

  test.each([
    account("port: 6697 #tls", "host: irc.example.org #main"),
    account("channels: #ours", '  - "#a" #busy'),
    account("channels: # none yet"),
    account("channels:", '  #- "#old"', "#nick: b"),
    listener("do: #later"),
    listener("do:", "  - reply: Hello # a greeting", "  - reply: Hi! #short", "  - reply: Hey #TODO reword"),
    listener("do:", "  - reply: Hello #greets the user", '  - reply: "#general" #quoted'),
  ])("a real comment raises no alarm: %j", (text) => {
    expect(said(text)).toEqual([]);
  });
});

describe("the compiler's problems are placed", () => {
  test.each([
    [["phrases: [a, one two]"], ["phrases", 1], "one two", "5:22"],
    [["phrases: one two"], ["phrases", 0], "one two", "5:18"],
    [['phrases: ["\\u00e9\\t two"]'], ["phrases", 0], "é\t two", "5:25"],
    [["phrases: ['it''s two']"], ["phrases", 0], "it's two", "5:22"],
    [["do:", "  - reply: |", "      one", "        two"], ["do", 0, "reply", "text", 0], "one\n  two", "8:13"],
    [["group: a"], ["do"], "", "4:5"],
  ])("%j", (lines, path, value, expected) => {
    const span = { start: value.indexOf("two"), end: value.length };
    const found = readBot(listener(...lines)).locate({
      severity: "error",
      message: "",
      path: ["listeners", 0, ...path],
      span,
    });
    expect(`${found.line}:${found.column}`).toBe(expected);
  });
});

describe("limits", () => {
  const nestedActions = (depth: number) => `${"[{ if: { then: ".repeat(depth)}[]${" } }]".repeat(depth)}`;

  test("actions can be nested as deep as the limit", () => {
    expect(said(listener(`do: ${nestedActions(32)}`))).toEqual([]);
  });

  const bomb = Array.from({ length: 12 }, (_, n) => `  a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : "x")}]`).join(
    "\n",
  );
  test.each([
    ["20 MB", () => HEAD + "é".repeat(LIMITS.botFileBytes / 2)],
    ["50,000 listeners", () => `${HEAD}listeners:\n${"- id: a\n".repeat(LIMITS.listeners + 1)}`],
    ["200,000 entries", () => `${HEAD}entities:\n  a:\n${"  - b\n".repeat(LIMITS.entityEntries + 1)}`],
    ["32 deep", () => listener(`do: [{ set: { user.a: ${"[".repeat(33)}${"]".repeat(33)} } }]`)],
    ["32 deep", () => listener(`do: ${nestedActions(33)}`)],
    ["32 deep", () => `${HEAD}tests: ${"[".repeat(1_000_000)}`],
    ["32 deep", () => `${HEAD}tests:\n${"- ".repeat(20_000)}`],
    ["aliases", () => `${HEAD}bomb:\n${bomb}`],
    ["nothing above is marked", () => `${HEAD}listeners: &a [*a]`],
  ])("%s", (words, make) => {
    expect(said(make())[0]).toContain(words);
  });

  test("a mistake in a long file is found on its line", () => {
    const many = `${HEAD}listeners:\n${"  - id: a\n".repeat(10_000)}`;
    expect(readBot(many).bot?.listeners).toHaveLength(10_000);
    expect(said(`${many}    phrases: {{a}} b\n  - id: b\n`)).toEqual([
      expect.stringMatching(/^error 10004:14 .*quotes/),
    ]);
    expect(said(`${many}\tgroup: b\n`)).toEqual([expect.stringMatching(/^error 10004:1 .*tab/)]);
  });
});

describe("format versions", () => {
  test.each(Array.from({ length: FORMAT }, (_, index) => index + 1))("the sample of format %i loads", (format) => {
    const { bot, problems } = readBot(sample(format));
    expect(problems).toEqual([]);
    expect(bot).toMatchObject({ format: FORMAT, name: "Porter", contexts: { night: { per: "channel", lasts: "8h" } } });
    expect(bot?.listeners.map(({ id }) => id)).toEqual(["greet", "book", "lights-out", "notice"]);
  });

  test("every older format has a way up, and takes only the steps that it needs", () => {
    expect(MIGRATIONS).toHaveLength(FORMAT - 1);
    const steps = ["b", "c"].map((mark) => (data) => ({ name: data.name + mark }));
    expect(migrate({ name: "a" }, 1, steps)).toEqual({ format: 3, name: "abc" });
    expect(migrate({ name: "a" }, 2, steps)).toEqual({ format: 3, name: "ac" });
  });

  test.each([`format: ${FORMAT + 1}\nnovel: [`, `{"novel": 1, "format": ${FORMAT + 1}}`])(
    "%j is refused as newer",
    (text) => {
      expect(readBot(text).newer).toBe(true);
      expect(said(text)).toEqual([expect.stringContaining("newer Earshot")]);
    },
  );
});

test("a line separator in a text does not start a line that could name a newer format", () => {
  const name = "a\u2028format: 2#";
  expect(readBot(JSON.stringify({ format: 1, name, listeners: [] })).bot?.name).toBe(name);
});

test("a damaged file gives a bot or an error inside the file, and never throws", () => {
  const source = sample(1);
  const insert = fc.constantFrom(
    "",
    "\n",
    "\n  ",
    ": ",
    " #",
    "- ",
    "{{",
    "<<: ",
    "&a ",
    "*a ",
    "? ",
    ..."\t\0#:,[]{}\"'|>!%\\",
  );
  const edit = fc.tuple(fc.noBias(fc.nat(source.length)), fc.nat(12), insert);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    const text = edits.reduce((all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut), source);
    const { bot, problems } = readBot(text);
    expect(problems.some(({ severity }) => severity === "error")).toBe(bot === undefined);
    for (const { line, column } of problems) expect(column - 1).toBeLessThanOrEqual(text.split("\n")[line - 1].length);
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});
