import { describe, expect, test } from "vitest";
import type { Bot } from "../bot/schema";
import {
  capturesOf,
  entitiesInCommand,
  entitiesInPhrase,
  renameEntityInCommand,
  renameEntityInPhrase,
} from "../language/captures";
import { compileMatcher } from "./compile";
import { captured, heardBy, matcherOf, said } from "./testing";

const entities = { "menu.beer": ["Oberon", "Scrimshaw Pilsner"], ticket: ["(?:#(?<n>\\d{2,6}))"] };

describe("sample sentences", () => {
  const matcher = matcherOf([], { entities });

  test("the plainest comes first", () => {
    expect(matcher.samples("[please] (open|shut) it", 9)).toEqual([
      "open it",
      "shut it",
      "please open it",
      "please shut it",
    ]);
    expect(matcher.samples("a {{menu.beer}} for {{ticket}}, @me", 2)).toEqual([
      "a Oberon for #11, @dewey",
      "a Scrimshaw Pilsner for #11, @dewey",
    ]);
    expect(matcher.samples("lunch {{core.date}} at {{core.time}}", 3)).toHaveLength(3);
  });

  test("a phrase with a mistake has none", () => {
    expect(["a [b", "a {{nope}}", "where's it"].flatMap((phrase) => matcher.samples(phrase, 3))).toEqual([]);
  });
});

test.each([
  ["lunch on friday", "lunch on {{date:core.date}}"],
  ["dewey: where's my Oberon?", "where is my {{beer:menu.beer}}"],
  ["!add 2 to 3.5 (please)", "add {{number:core.number}} to {{number2:core.number}} please"],
  ["what's on at 7pm tomorrow", "what's on at {{time:core.time}} {{date:core.date}}"],
  ["e-mail ann@example.org", "e-mail {{email:core.email}}"],
  ["the cat sat in the sun", "the cat sat in the sun"],
  ["lunch on sat", "lunch on {{date:core.date}}"],
  ["I may need one", "I may need one"],
  [":)", ":\\)"],
])("%s suggests %s, which hears it", (text, phrase) => {
  expect(matcherOf([], { entities }).suggest(said(text))).toBe(phrase);
  expect(heardBy(matcherOf([{ phrases: phrase }], { entities }), text)).toEqual(["a"]);
});

describe("overlaps", () => {
  const warnings = (...listeners: object[]) =>
    [...matcherOf(listeners).overlaps()].flatMap((problem) => (problem ? `${problem.path[1]} ${problem.message}` : []));

  test.each([
    [
      [{ phrases: "hi" }, { phrases: "hello" }],
      "1 This listener can never win: on “hello”, “a” comes first in the list.",
    ],
    [[{ phrases: "lunch", priority: 1 }, { phrases: "lunch [is] now" }], "1 This listener can never win"],
    [[{ commands: "say :a" }, { commands: "say :b" }], "1 This listener can never win"],
    [[{ phrases: "hi" }, { phrases: ["hi", "howdy"] }], "1 This overlaps with “a”"],
    [[{ phrases: "hi", cooldown: "1m" }, { phrases: "hi" }], "1 This overlaps with “a”"],
    [[{ exact: "hi" }, { phrases: "hi" }], "1 This overlaps with “a”"],
    [[{ phrases: "hi", in: "quotation" }], "0 This listener can never win: it both needs the context quotation"],
    [[{ fallback: true }, { fallback: true }], "1 This can never win"],
    [[{ event: "join" }, { event: "join", priority: 1 }], "0 This can never win on “join”"],
  ])("%j", (listeners, warning) => {
    expect(warnings(...listeners)).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    [[{ phrases: "play {{core.text}}" }, { phrases: "play {{core.text}} in {{core.word}}" }]],
    [[{ phrases: "hi", continue: true }, { phrases: "hi" }]],
    [[{ phrases: "hi", enabled: false }, { phrases: "hi" }]],
    [[{ phrases: "hi", in: "private" }, { phrases: "hi" }]],
    [
      [
        { phrases: "hi", in: "irc" },
        { phrases: "hi", in: "xmpp" },
      ],
    ],
  ])("none in %j", (listeners) => {
    expect(warnings(...listeners)).toEqual([]);
  });

  test("a message comes from one source or account only", () => {
    const sources = { news: { feed: "https://example.org/a" }, blog: { feed: "https://example.org/b" } };
    const found = (...needs) =>
      [
        ...matcherOf(
          needs.map((names) => ({ phrases: "hi", in: names })),
          { sources },
        ).overlaps(),
      ].filter(Boolean);
    expect(found("news", "blog")).toEqual([]);
    expect(found("news", "news")).toHaveLength(1);
    expect(found(["news", "blog"])).toMatchObject([{ message: expect.stringContaining("both news and blog") }]);
  });
});

test("captures and entities can be listed and renamed", () => {
  expect(
    capturesOf({ id: "a", phrases: ["[{{d:core.date}}] (?<n>x)"], commands: ["go :d :to"], regex: ["(?<r>.)"] }),
  ).toEqual([{ name: "d", entity: "core.date" }, { name: "n" }, { name: "to" }, { name: "r" }]);
  expect([...entitiesInPhrase("{{a}} (x|{{n:b}}) {{m:a}}"), ...entitiesInCommand("go :x:c :y")]).toEqual([
    "a",
    "b",
    "c",
  ]);
  expect(renameEntityInPhrase("beer {{beer}} [{{beer:beer}}] {{beers}}", "beer", "ale")).toBe(
    "beer {{beer:ale}} [{{beer:ale}}] {{beers}}",
  );
  expect(renameEntityInCommand("beer :beer:beer", "beer", "ale")).toBe("beer :beer:ale");
});

test("recompiling follows every kind of edit, and leaves the previous matcher as it was", () => {
  let checks = 0;
  const scripts = { run: () => "poured", check: () => void checks++ };
  const bot: Bot = {
    format: 1,
    name: "Dewey",
    entities: { drink: { phrases: ["tea"], convert: "…" } },
    listeners: [{ id: "a", phrases: ["pour {{drink}}"] }],
  };
  const previous = compileMatcher(bot, { scripts });
  const edited = (change: Partial<Bot>) => compileMatcher({ ...bot, ...change }, { scripts, previous });

  const moved = edited({ listeners: [{ id: "b", phrases: ["tea", "pour tea"] }, ...bot.listeners] });
  expect([heardBy(moved, "pour tea"), checks]).toEqual([["b", "a"], 1]);
  expect(captured(edited({ entities: { drink: { phrases: [{ say: ["tea"], value: 1 }] } } }), "pour tea")).toEqual({
    drink: 1,
  });
  expect(heardBy(edited({ synonyms: { tea: ["chai"], pour: ["serve"] } }), "serve chai")).toEqual(["a"]);
  const bare = compileMatcher({ ...bot, listeners: [{ id: "a", phrases: ["{{drink}}"] }] }, { scripts, previous });
  expect([heardBy(bare, "some tea"), heardBy(bare, "some milk")]).toEqual([["a"], []]);
  expect(edited({ entities: {} }).problems).toMatchObject([{ path: ["listeners", 0, "phrases", 0] }]);
  expect([captured(previous, "pour tea"), heardBy(previous, "serve chai")]).toEqual([{ drink: "poured" }, []]);
});
