import { produce } from "immer";
import { expect, test } from "vitest";
import { readBot } from "../bot/read";
import type { Bot } from "../bot/schema";
import { usesOf } from "./references";
import { renameAccount, renameContext, renameEntity, renameListener, renamePart } from "./rename";

/** A word in capitals is a use of that name. The same word in lower case only looks like one. */
const TEXT = `format: 1
name: x
accounts: { NET: { protocol: irc }, other: { protocol: irc } }
sources: { NEWS: { feed: "https://example.org/news" } }
contexts: { BUSY: { per: user }, here: { channels: ["NET/#net", "#net/a"] } }
entities:
  BEER: [stout]
  round: ["two {{a:BEER}}", { say: [beer, "({{b:BEER}}|{{c:beer.big}})"] }]
listeners:
  - id: ORDER
    phrases: ['beer {{ beer : BEER }} [and {{d:BEER}}] \\{\\{beer\\}\\}']
    commands: ["beer :beer:BEER"]
    in: [NET, BUSY]
    notIn: [NEWS]
    do:
      - reply: busy net/ {{ beer }} order
      - enter: BUSY
      - if:
          test: busy
          then: { leave: { context: BUSY } }
          else: [{ ask: { question: beer, expect: BEER, unanswered: [{ switch: { listener: ORDER } }] } }]
      - join: { channel: "#net", account: NET }
        onError: { say: { to: "NET/{{ who }}/net", text: news } }
  - { id: idle, phrases: order }
tests:
  - name: t
    turns: [{ text: order, via: NET, contexts: [BUSY, NEWS], listener: ORDER }, { schedule: ORDER, via: NEWS }]
`;
const botOf = (text: string, names: Record<string, string> = {}) =>
  readBot(text.replace(/[A-Z]{3,}/g, (name) => names[name] ?? name.toLowerCase())).bot as Bot;
const BOT = botOf(TEXT);

test.each([
  ["BEER", renameEntity],
  ["BUSY", renameContext],
  ["NET", renameAccount],
  ["NEWS", (bot, from, to) => renamePart(bot, "source", from, to)],
  ["ORDER", renameListener],
])("renaming %s updates every use, and nothing else", (name, rename) => {
  for (const to of ["fresh", "__proto__"]) {
    const renamed = produce(BOT, (bot) => rename(bot, name.toLowerCase(), to));
    expect(JSON.stringify(renamed)).toBe(JSON.stringify(botOf(TEXT, { [name]: to })));
    expect(renamed.listeners[1]).toBe(BOT.listeners[1]);
    expect(produce(renamed, (bot) => rename(bot, to, name.toLowerCase()))).toEqual(BOT);
  }
});

test("a use inside an entity called __proto__ is updated too", () => {
  const odd = botOf(TEXT.replace("round:", "__proto__:"));
  expect(JSON.stringify(produce(odd, (bot) => renameEntity(bot, "beer", "ale")).entities)).toContain(
    '"__proto__":{"phrases":["two {{a:ale}}"',
  );
});

test("a capture that was named after its entity keeps its name, so the reply still works", () => {
  const bot = botOf("format: 1\nname: x\nentities: { beer: [a] }\nlisteners: { id: a, phrases: 'a {{beer}}' }");
  expect(produce(bot, (draft) => renameEntity(draft, "beer", "ale")).listeners[0].phrases).toEqual(["a {{beer:ale}}"]);
});

test.each([
  [renameEntity, "beer", "round", "already an entity"],
  [renameEntity, "beer", "core.beer", "built-in"],
  [renameEntity, "beer", "pale ale", "without spaces"],
  [renameContext, "busy", "net", "already an account"],
  [renameContext, "busy", "private", "built-in"],
  [renameAccount, "net", "a/b", "Use letters"],
  [renameListener, "order", "idle", "already a listener"],
  [renameListener, "order", " ", "needs a name"],
])("a name that cannot be used is refused: %#", (rename, from, to, words) => {
  const bot = structuredClone(BOT);
  expect(() => rename(bot, from, to)).toThrow(words);
  expect(bot).toEqual(BOT);
});

test("uses come with their paths and what they lie in", () => {
  expect(
    usesOf(BOT, "context", "busy").map(({ owner, path }) => `${owner.kind} ${owner.name}: ${path.join(".")}`),
  ).toEqual([
    "listener order: listeners.0.in.1",
    "listener order: listeners.0.do.1.enter",
    "listener order: listeners.0.do.2.if.then.0.leave.context",
    "test t: tests.0.turns.0.contexts.0",
  ]);
});
