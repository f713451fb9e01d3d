import { describe, expect, test } from "vitest";
import type { Classifier } from "../examples/classifier";
import type { Situation } from "./matcher";
import { CALM, heardBy, matcherOf, NOW, said } from "./testing";

const cooling = (id: string): Situation => ({
  ...CALM,
  hold: (listener) => (listener.id === id ? { kind: "cooldown", until: NOW + 90_000 } : undefined),
});

describe("who wins", () => {
  const play = [{ phrases: "play {{song:core.text}}" }, { phrases: "play {{song:core.text}} in {{room:core.word}}" }];

  test("priority, then words, then file order", () => {
    expect(heardBy(matcherOf(play), "play jazz in office")).toEqual(["b", "a"]);
    expect(heardBy(matcherOf([{ ...play[0], priority: 1 }, { ...play[1] }]), "play jazz in office")).toEqual([
      "a",
      "b",
    ]);
    expect(heardBy(matcherOf([{ phrases: "jazz" }, { phrases: "play" }]), "play jazz")).toEqual(["a", "b"]);
  });

  test("it is the message's words that count, and signs do not", () => {
    const matcher = matcherOf([{ phrases: "up" }, { phrases: "what is" }, { phrases: "up?" }]);
    expect(heardBy(matcher, "what's up?")).toEqual(["a", "b", "c"]);
    expect(heardBy(matcher, "what is up?")).toEqual(["b", "a", "c"]);
  });

  test("a listener matches once, by its best and then its first phrase", () => {
    const matcher = matcherOf([{ phrases: ["b", "b c", "a b"], regex: "b" }]);
    expect(matcher.match(said("a b c"), CALM)).toMatchObject([{ trigger: "phrases", index: 1, words: 2 }]);
  });
});

describe("examples and the fallback", () => {
  const asked: string[] = [];
  const classifier: Classifier = {
    guess(text, _strictness, eligible) {
      asked.push(text);
      return eligible("b") ? [{ listener: "b", confidence: 0.6, sure: text.includes("starving") }] : [];
    },
  };
  const bot = (first = {}, second = {}) =>
    matcherOf(
      [{ phrases: "lunch", ...first }, { examples: "I am hungry", ...second }, { fallback: true }],
      {},
      { classifier },
    );

  test("each is tried only when nothing before it matched", () => {
    asked.length = 0;
    expect(heardBy(bot({}, { priority: 9 }), "starving for lunch")).toEqual(["a"]);
    expect(heardBy(bot(), "dewey: starving")).toEqual(["b"]);
    expect(heardBy(bot(), "sleepy")).toEqual(["c"]);
    expect(heardBy(bot(), said("starving", "#a"))).toEqual([]);
    expect(asked).toEqual(["starving", "sleepy"]);
    expect(bot().explain(said("sleepy"), CALM).losers).toMatchObject([
      { listener: "b", cause: "unsure", confidence: 0.6 },
    ]);
  });

  test("a listener that is off or out of context is passed over, but a cooldown is silence", () => {
    expect(heardBy(bot({ enabled: false }), "starving for lunch")).toEqual(["b"]);
    expect(heardBy(bot({ in: "channel" }, { enabled: false }), "starving for lunch")).toEqual(["c"]);
    expect(heardBy(bot(), "starving for lunch", cooling("a"))).toEqual([]);
    expect(heardBy(bot(), "starving", cooling("b"))).toEqual([]);
  });
});

describe("explanations", () => {
  test("the winners, and why each loser lost", () => {
    const matcher = matcherOf([
      { phrases: "lunch {{d:core.date}}", continue: true },
      { phrases: "lunch" },
      { phrases: "today" },
      { phrases: "lunch", in: "channel", notIn: "private" },
      { phrases: "lunch today", priority: 5 },
      { phrases: "lunch", enabled: false },
    ]);
    const { contexts, winners, losers } = matcher.explain(said("lunch today?"), cooling("e"));
    expect(contexts).toEqual(["conversation", "private"]);
    expect(winners).toMatchObject([
      {
        listener: "a",
        values: { d: "2026-04-20" },
        marks: [
          { start: 0, end: 5 },
          { start: 6, end: 11, name: "d" },
        ],
      },
      { listener: "b" },
    ]);
    expect(losers.map(({ listener, cause, reason }) => `${listener} ${cause}: ${reason}`)).toEqual([
      "e cooldown: It is cooling down for another 1 minute 30 seconds.",
      "c ranking: “b” comes first in the list.",
      "f ranking: “b” comes first in the list.",
      "d context: Needs the context channel. Stays quiet in the context private.",
    ]);
  });

  test.each([
    [{ phrases: "what is for lunch" }, "what's for dinner?", "dinner", "Expected “lunch” but found “dinner”."],
    [{ phrases: "what is for lunch" }, "lunch?", "lunch", "Lacks “what is for”."],
    [{ phrases: "what is for lunch" }, "what is", undefined, "Lacks “for lunch”."],
    [{ phrases: "lunch [on] {{core.date}}" }, "lunch on Mars", "Mars", "Expected a date but found “Mars”."],
    [
      { phrases: "(open|shut) the door" },
      "kick the door",
      "kick",
      "Expected either “open” or “shut” but found “kick”.",
    ],
    [{ phrases: "hi!" }, "hi", undefined, "Lacks “!”."],
    [{ phrases: "hi", whole: true }, "hi all", "all", "Must be the whole message, which also has “all”."],
    [{ commands: "roll :n:core.number" }, "!roll dice", "dice", "Expected a number but found “dice”."],
    [{ commands: "say :text" }, "!say", undefined, "Lacks something for :text."],
    [{ commands: "say :text" }, "say it", undefined, "Needs “!” or the bot's name in front."],
    [{ exact: "good night" }, "good Night", "Night", "Is not exactly “good night”."],
  ])("%j nearly hears %s", (listener, text, word, reason) => {
    const [miss] = matcherOf([listener]).explain(said(text, "#a"), CALM).nearMisses;
    expect([miss?.failedAt && text.slice(miss.failedAt.start, miss.failedAt.end), miss?.reason]).toEqual([
      word,
      reason,
    ]);
  });

  test("near misses come nearest first, and far ones not at all", () => {
    const phrases = [
      "tea is ready now",
      "is it raining",
      "what is for lunch",
      "tell me what the time in Paris might be",
      "goodbye",
    ];
    const { nearMisses } = matcherOf(phrases.map((phrase) => ({ phrases: phrase }))).explain(
      said("what is for tea"),
      CALM,
    );
    expect(nearMisses.map(({ listener }) => listener)).toEqual(["c", "a"]);
  });
});

describe("limits", () => {
  test("a message past 16 KiB is not matched", () => {
    const matcher = matcherOf([{ phrases: "hi" }, { fallback: true }]);
    expect(heardBy(matcher, "hi ".padEnd(16_384, "x"))).toEqual(["a"]);
    expect(heardBy(matcher, "hi ".padEnd(9000, "é"))).toEqual([]);
    expect(matcher.explain(said("hi ".padEnd(16_385, "x")), CALM).refusal).toContain("16 KiB");
  });

  test("wildcards and options do not multiply", () => {
    const wildcards = [..."abcdefgh"].map((name) => `{{${name}:core.text}} a`).join(" ");
    const matcher = matcherOf([
      { phrases: `${wildcards} b!` },
      { phrases: `${"[a] ".repeat(30)}b` },
      { regex: "(a+ ?)+c" },
    ]);
    const message = said(`${"a ".repeat(2000)}b`);
    expect(heardBy(matcher, message)).toEqual(["b"]);
    expect(matcher.explain(message, CALM).refusal).toBeUndefined();
  });

  test("a pattern that takes too much work is cut short, and the others still match", () => {
    const matcher = matcherOf([{ phrases: "(?<a>.+) (?<b>.+) b!" }, { phrases: "b" }]);
    const message = said(`${"a ".repeat(8000)}b`);
    expect(heardBy(matcher, message)).toEqual(["b"]);
    expect(matcher.explain(message, CALM).refusal).toContain("limit");
  });
});
