import { produce } from "immer";
import { expect, test } from "vitest";
import { readBot } from "../bot/read";
import type { Bot } from "../bot/schema";
import { copyListeners } from "./copy";
import { applyFix } from "./fix";
import { addListener, addListeners, duplicateListener, moveListener, removeListener } from "./listeners";
import { uniqueName } from "./names";

const botOf = (text: string) => readBot(`format: 1\nname: x\n${text}`).bot as Bot;
const BOT = botOf("listeners: [{ id: a, phrases: [one, two], do: { reply: hi } }, { id: b }, { id: c }]");
const edited = (edit: (bot: Bot) => unknown, bot = BOT) => produce(bot, (draft) => void edit(draft));
const idsAfter = (edit: (bot: Bot) => unknown) =>
  edited(edit)
    .listeners.map(({ id }) => id)
    .join(" ");

test("a taken name gets a number", () => {
  expect(uniqueName("a", ["b"])).toBe("a");
  expect(uniqueName("a", ["a", "a-2"])).toBe("a-3");
  expect(uniqueName("a-2", ["a", "a-2"])).toBe("a-3");
  expect(uniqueName("error-404", ["error-404"])).toBe("error-404-2");
});

test("add, duplicate, move and remove", () => {
  expect(idsAfter((bot) => addListener(bot))).toBe("a b c listener");
  expect(idsAfter((bot) => addListeners(bot, [{ id: "b" }, { id: "b" }], 0))).toBe("b-2 b-3 a b c");
  expect(idsAfter((bot) => duplicateListener(bot, "a"))).toBe("a a-2 b c");
  expect(idsAfter((bot) => moveListener(bot, "a", 1))).toBe("b a c");
  expect(idsAfter((bot) => moveListener(bot, "c", -5))).toBe("c a b");
  expect(idsAfter((bot) => removeListener(bot, "b"))).toBe("a c");
});

test("what is not touched stays the same object", () => {
  expect(edited((bot) => moveListener(bot, "a", 2)).listeners[2]).toBe(BOT.listeners[0]);
  expect(edited((bot) => [removeListener(bot, "z"), moveListener(bot, "a", 0), duplicateListener(bot, "z")])).toBe(BOT);
});

test("a duplicate can be changed at once without changing its original", () => {
  const { listeners } = edited((bot) => [duplicateListener(bot, "a"), bot.listeners[1].phrases.push("three")]);
  expect([listeners[0].phrases.length, listeners[1].phrases.length]).toEqual([2, 3]);
});

test("a bot is never taken past its limit", () => {
  expect(() => edited((bot) => addListeners(bot, Array(49_998).fill({})))).toThrow("at most 50,000 listeners");
});

test("a fix sets, creates or removes", () => {
  const fixed = (path: Array<string | number>, value?: unknown) =>
    edited((bot) => applyFix(bot, { label: "", path, value }));
  expect(fixed(["listeners", 0, "phrases", 1], "2").listeners[0].phrases).toEqual(["one", "2"]);
  expect(fixed(["listeners", 0, "phrases", 0]).listeners[0].phrases).toEqual(["two"]);
  expect(fixed(["listeners", 0, "do"]).listeners[0]).toStrictEqual({ id: "a", phrases: ["one", "two"] });
  expect(fixed(["entities", "constructor", "phrases", 0], "x").entities).toEqual({ constructor: { phrases: ["x"] } });
  expect(Object.keys(fixed(["contexts", "__proto__", "per"], "user").contexts)).toEqual(["__proto__"]);
  expect({}).not.toHaveProperty("per");
  expect(fixed(["contexts", "gone", "per"])).toBe(BOT);
});

test("a copied listener brings what it needs, and changes nothing that is there", () => {
  const from = botOf(`prefix: "."
accounts: { net: { protocol: irc } }
entities: { beer: [lager], size: [pint], wine: [red] }
listeners: [{ id: a, phrases: "{{s:size}} of {{b:beer}}", in: net }, { id: b }, { id: z }]`);
  const into = botOf("entities: { beer: [stout], size: [pint] }\nlisteners: [{ id: a }, { id: b }]");
  const result = edited(
    (bot) => expect(copyListeners(from, ["b", "a"], bot)).toEqual({ ids: ["a-2", "b-2"], missingAccounts: ["net"] }),
    into,
  );
  expect(result).toEqual(
    botOf(`entities: { beer: [stout], size: [pint], beer-2: [lager] }
listeners: [{ id: a }, { id: b }, { id: a-2, phrases: "{{s:size}} of {{b:beer-2}}", in: net }, { id: b-2 }]`),
  );
});
