import { readFileSync } from "node:fs";
import fc from "fast-check";
import { produce } from "immer";
import { expect, test } from "vitest";
import { diffBots } from "./diff";
import { readBot } from "./read";
import { arbitraryBot } from "./samples/arbitrary";
import type { Bot } from "./schema";

const PORTER = readBot(readFileSync(new URL("samples/format-1.bot.yaml", import.meta.url), "utf8")).bot as Bot;
const changes = (edit: (bot: Bot) => unknown) =>
  diffBots(
    PORTER,
    produce(PORTER, (bot) => void edit(bot)),
  );

test("a bot and its copy do not differ", () => {
  expect(diffBots(PORTER, structuredClone(PORTER))).toEqual([]);
});

test("a change shows only the lines that differ, in words", () => {
  expect(changes((bot) => (bot.listeners[1].do[1].if.then[0].reply = "Done."))).toEqual([
    {
      change: "changed",
      kind: "listener",
      name: "book",
      before: ["    Reply – Booked."],
      after: ["    Reply – Done."],
    },
  ]);
  expect(changes((bot) => (bot.accounts.town.port = 7000))).toMatchObject([
    { before: ["Port: 6697"], after: ["Port: 7000"] },
  ]);
  expect(changes((bot) => (bot.dateOrder = "dmy"))).toMatchObject([
    { kind: "setting", before: ["Not set"], after: ["4 May"] },
  ]);
});

test("what is added or removed is shown whole", () => {
  expect(changes((bot) => bot.listeners.shift())).toEqual([
    {
      change: "removed",
      kind: "listener",
      name: "greet",
      before: ["Hears: good morning", "Only in: any", "Reply – Morning, {{ who }}!"],
      after: [],
    },
  ]);
  const [added] = changes((bot) => (bot.entities.n = { phrases: Array.from({ length: 1_020 }, (_, n) => `n${n}`) }));
  expect(added).toMatchObject({ change: "added", kind: "entity", name: "n" });
  expect(added.after.slice(19)).toEqual(["n19", "and 1,000 more"]);
});

test("dragging one listener is one move, and a new id is one change", () => {
  expect(changes((bot) => bot.listeners.push(...bot.listeners.splice(0, 1)))).toEqual([
    { change: "moved", kind: "listener", name: "greet", before: ["First"], after: ["After notice"] },
  ]);
  expect(changes((bot) => (bot.listeners[2].id = "dark"))).toMatchObject([
    { change: "changed", before: ["Name: lights-out"], after: ["Name: dark"] },
  ]);
});

test("lines that changed places are shown in both orders", () => {
  expect(changes((bot) => bot.entities.room.phrases.reverse())).toMatchObject([
    { before: ["Library", "Great Hall / hall means hall"], after: ["Great Hall / hall means hall", "Library"] },
  ]);
});

test("what is set in another order is a change, since each line may use the one before", () => {
  const setting = (set: object): Bot => ({ format: 1, name: "x", listeners: [{ id: "a", do: [{ set }] }] });
  expect(diffBots(setting({ "bot.a": 1, "bot.b": 2 }), setting({ "bot.b": 2, "bot.a": 1 }))).toHaveLength(1);
});

test("any two bots can be compared", () => {
  const property = fc.property(arbitraryBot(), arbitraryBot(), (a, b) => {
    const lines = diffBots(a, b).flatMap(({ before, after }) => [...before, ...after]);
    expect(lines.length).toBeGreaterThan(0);
    expect(lines.join()).not.toMatch(/\[object|undefined/);
  });
  fc.assert(property, { seed: 4, numRuns: 30, endOnFailure: true });
});
