import fc from "fast-check";
import { expect, test } from "vitest";
import { conflictsOf, mergeBots } from "./merge";
import { readBot } from "./read";
import { arbitraryBot } from "./samples/arbitrary";
import type { Bot } from "./schema";

const botOf = (name: string, text: string) => readBot(`format: 1\nname: ${name}\n${text}`).bot as Bot;
const MINE = botOf(
  "Mine",
  `
synonyms: { pub: [bar] }
contexts: { news: { per: user } }
entities: { beer: [stout], size: [pint] }
listeners:
  - { id: greet, phrases: hi }
  - { id: order, phrases: "a {{b:beer}}" }
`,
);
const THEIRS = botOf(
  "Theirs",
  `
prefix: "."
timezone: UTC
synonyms: { pub: [inn] }
sources: { news: { feed: "https://example.org/feed" } }
entities: { beer: [lager], size: [pint] }
listeners:
  - { id: greet, phrases: hello }
  - { id: order, phrases: "a {{b:beer}}" }
  - { id: hush, in: news, do: { switch: { listener: greet } } }
`,
);
const all = (choice: string) => Object.fromEntries(conflictsOf(MINE, THEIRS).map(({ key }) => [key, choice]));

test("only what differs under one name is a conflict", () => {
  expect(conflictsOf(MINE, THEIRS).map(({ key, mine, theirs }) => [key, mine, theirs])).toEqual([
    ["setting:prefix", ["Not set"], ["."]],
    ["source:news", ["The context of this name"], ["Feed address: https://example.org/feed"]],
    ["synonym:pub", ["bar"], ["inn"]],
    ["entity:beer", ["stout"], ["lager"]],
    ["listener:greet", ["Hears: hi"], ["Hears: hello"]],
  ]);
});

test("keep mine adds only what is new", () => {
  expect(mergeBots(MINE, THEIRS, all("mine"))).toEqual({
    ...MINE,
    listeners: [...MINE.listeners, THEIRS.listeners[2]],
  });
});

test("take theirs replaces in place, and the bot keeps its name", () => {
  expect(mergeBots(MINE, THEIRS, all("theirs"))).toEqual({
    ...THEIRS,
    name: "Mine",
    timezone: undefined,
    contexts: {},
  });
});

test("keep both renames theirs with every use, also in a listener that looked the same", () => {
  const merged = mergeBots(MINE, THEIRS, {});
  expect(merged.listeners.slice(2)).toEqual([
    { id: "greet-2", phrases: ["hello"] },
    { id: "order-2", phrases: ["a {{b:beer-2}}"] },
    { id: "hush", in: ["news-2"], do: [{ switch: { listener: "greet-2" } }] },
  ]);
  expect(merged.listeners[0]).toBe(MINE.listeners[0]);
  expect(Object.keys(merged.entities)).toEqual(["beer", "size", "beer-2"]);
  expect(merged).toMatchObject({
    synonyms: { pub: ["bar", "inn"] },
    sources: { "news-2": {} },
    contexts: MINE.contexts,
  });
  expect(merged.prefix).toBeUndefined();
});

test("by default nothing of mine changes and no entity of theirs is lost", () => {
  const property = fc.property(arbitraryBot(), arbitraryBot(), (mine, theirs) => {
    const merged = mergeBots(mine, theirs, {});
    expect(merged.listeners.slice(0, mine.listeners.length)).toEqual(mine.listeners);
    for (const entry of Object.entries(mine.entities ?? {}))
      expect(Object.entries(merged.entities)).toContainEqual(entry);
    for (const entity of Object.values(theirs.entities ?? {}))
      expect(Object.values(merged.entities)).toContainEqual(entity);
  });
  fc.assert(property, { seed: 6, numRuns: 60, endOnFailure: true });
});
