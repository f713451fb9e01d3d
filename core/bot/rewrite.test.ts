import { readFileSync } from "node:fs";
import fc from "fast-check";
import { produce } from "immer";
import { expect, test } from "vitest";
import { readBot } from "./read";
import { rewriteBot } from "./rewrite";
import { arbitraryBot, awkwardText } from "./samples/arbitrary";
import type { Bot } from "./schema";
import { writeBot } from "./write";

const SAMPLE = readFileSync(new URL("samples/format-1.bot.yaml", import.meta.url), "utf8");
const HEAD = "# top\nformat: 1\nname: x\n";

function edited(text: string, edit: (bot: Bot) => unknown) {
  const bot = produce(readBot(text).bot as Bot, (draft) => void edit(draft));
  const result = rewriteBot(text, bot);
  expect(readBot(result).bot).toEqual(bot);
  return result;
}

test("a last line of no-break spaces is text, whether Earshot or a person wrote it", () => {
  const written = edited(`${HEAD}listeners: []\n`, (bot) => (bot.description = "a\n\u00a0"));
  expect(written).toContain("# top");
  const byHand = `${HEAD}description: |-\n  a\n  \u00a0\nlisteners: []\n`;
  expect(edited(byHand, (bot) => (bot.description = "b"))).toBe(`${HEAD}description: b\nlisteners: []\n`);
});

test("saving an unchanged bot changes no byte", () => {
  expect(edited(SAMPLE, () => {})).toBe(SAMPLE);
});

test.each<[string, (bot: Bot) => unknown, string, string]>([
  ["a setting", (bot) => (bot.nick = "#1"), "nick: porter #", 'nick: "#1" #'],
  ["a new setting", (bot) => (bot.prefix = "."), "timezone:", "prefix: .\ntimezone:"],
  ["a removed setting", (bot) => delete bot.timezone, "timezone: Europe/Berlin\n", ""],
  ["an item in brackets", (bot) => bot.listeners[1].notIn.push("a, b"), "[night] #", '[night, "a, b"] #'],
  ["a value in braces", (bot) => (bot.contexts.night.lasts = "9h"), "lasts: 8h", "lasts: 9h"],
  ["a lone value", (bot) => (bot.listeners[0].in = ["lobby"]), "in: any", "in: lobby"],
  ["a lone value that gets company", (bot) => bot.listeners[0].in.push("b"), "in: any", "in: [any, b]"],
  ["an id", (bot) => (bot.listeners[0].id = "hail"), "id: greet", "id: hail"],
  ["an entry", (bot) => bot.entities.room.phrases.splice(1, 0, "Attic"), "- Library\n", "- Library\n      - Attic\n"],
  [
    "a name",
    (bot) => (bot.entities = { hall: bot.entities.room, booking: bot.entities.booking }),
    "  room:",
    "  hall:",
  ],
  ["a listener", (bot) => bot.listeners.push({ id: "new" }), "\ntests:", "\n  - id: new\n\ntests:"],
  [
    "a text of two lines",
    (bot) => (bot.nick = "a\nb"),
    "porter # unless an account says otherwise",
    "|- # unless an account says otherwise\n  a\n  b",
  ],
])("changing %s touches nothing else", (_, edit, before, after) => {
  expect(edited(SAMPLE, edit)).toBe(SAMPLE.replace(before, after));
});

const THREE = `${HEAD}listeners:
# about a
- id: a # beside a
  phrases: [a]
  # do: later

# --- Heading ---

# about b
- id: b

- { id: c }
# the end
`;

test("comments follow a listener that moves and changes", () => {
  const result = edited(THREE, (bot) => {
    bot.listeners[0].phrases = ["z"];
    bot.listeners.push(...bot.listeners.splice(0, 1));
  });
  expect(result).toBe(`${HEAD}listeners:
# --- Heading ---

# about b
- id: b

- { id: c }

# about a
- id: a # beside a
  phrases: [z]
  # do: later
# the end
`);
});

test("a removed listener takes its own comment along, but not the heading above it", () => {
  expect(edited(THREE, (bot) => bot.listeners.splice(1, 1))).toBe(THREE.replace("# about b\n- id: b\n\n", ""));
});

const ANCHORED = `${HEAD}listeners:
  - &base
    id: a
    in: &where [staff]
    priority: 2
  - id: b
    in: *where
  - <<: *base
    id: c
`;

test("anchors, aliases and merges stay while they say the right thing", () => {
  expect(edited(ANCHORED, (bot) => (bot.listeners[2].priority = 3))).toBe(`${ANCHORED}    priority: 3\n`);
  const everywhere = edited(ANCHORED, (bot) => bot.listeners.map((listener) => (listener.in = ["crew"])));
  expect(everywhere).toContain("in: &where [crew]");
  expect(everywhere).toContain("in: *where");
});

test.each<[string, (bot: Bot) => unknown]>([
  ["changes", (bot) => (bot.listeners[0].in = ["crew"])],
  ["is removed", (bot) => bot.listeners.shift()],
  ["moves below it", (bot) => bot.listeners.reverse()],
])("an alias is spelt out when its anchor %s", (_, edit) => {
  const result = edited(ANCHORED, edit);
  expect(result).toContain("# top");
  expect(result).toContain("- id: b\n    in: [staff]");
});

test("brackets over several lines keep their comments", () => {
  const text = `${HEAD}listeners:\n  - id: a\n    phrases: [\n      one, # first\n      # second\n      two,\n    ]\n`;
  expect(edited(text, (bot) => bot.listeners[0].phrases.push("three"))).toBe(
    text.replace("two,", "two,\n      three,"),
  );
});

test("Windows line ends, JSON and its editor hint are kept", () => {
  const windows = SAMPLE.replaceAll("\n", "\r\n");
  expect(edited(windows, (bot) => (bot.name = "P"))).toBe(windows.replace("Porter", "P"));
  const json = `${JSON.stringify({ $schema: "bot.schema.json", format: 1, name: "Old", listeners: [] }, null, 4)}\n`;
  expect(edited(json, (bot) => (bot.name = "New"))).toBe(json.replace("Old", "New"));
});

test("a file that cannot be read is written afresh", () => {
  const bot = readBot(SAMPLE).bot as Bot;
  expect(rewriteBot("name: [", bot)).toBe(writeBot(bot));
});

test("whatever is edited, the result reads back and is not written afresh", () => {
  const edit = fc.record({ at: fc.noBias(fc.nat(9_999)), how: fc.nat(2), text: awkwardText });
  const start = fc.oneof(
    fc.constant(SAMPLE),
    arbitraryBot().map((bot) => `# Format 1\n${writeBot(bot)}`),
  );
  const property = fc.property(start, fc.array(edit, { minLength: 1, maxLength: 4 }), (text, edits) => {
    const result = edited(text, (bot) => {
      for (const { at, how, text } of edits) {
        const lists = listsIn(bot);
        const list = lists[at % lists.length];
        if (how === 0) list.reverse();
        else if (how === 1) list.splice(at % (list.length + 1), 1);
        else if (typeof list[0] === "string") list.splice(at % 2, at % 3, text);
      }
    });
    expect(result).toContain("# Format 1");
  });
  fc.assert(property, { seed: 11, numRuns: 200, endOnFailure: true });
});

test("any bot can take the place of any other", () => {
  const property = fc.property(arbitraryBot(), arbitraryBot(), (first, second) => {
    const result = rewriteBot(`# top\n${writeBot(first)}`, second);
    expect(readBot(result).bot).toEqual(second);
    expect(result).toContain("# top");
  });
  fc.assert(property, { seed: 12, numRuns: 60, endOnFailure: true });
});

function listsIn(value: unknown): unknown[][] {
  if (typeof value !== "object" || value === null) return [];
  const inner = Object.values(value).flatMap(listsIn);
  return Array.isArray(value) ? [value, ...inner] : inner;
}
