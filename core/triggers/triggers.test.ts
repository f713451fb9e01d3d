import { describe, expect, test } from "vitest";
import { CALM, captured, heardBy, matcherOf, NOW, said } from "../matching/testing";
import type { Stimulus } from "../message";
import { triggersOf } from "./registry";

describe("commands", () => {
  const say = matcherOf([{ commands: "say :text", in: "any" }]);

  test.each([
    ["!say foo bar baz", "#a", "foo bar baz"],
    ["Dewey: say foo bar baz", "#a", "foo bar baz"],
    ["@dewey !SAY foo", "#a", "foo"],
    ["say foo bar baz", undefined, "foo bar baz"],
    ["!say  What's   “this”, dewey?! ❤️ ", "#a", "What's   “this”, dewey?! ❤️"],
    ["!say :)", "#a", ":)"],
    ["say foo", "#a", undefined],
    ["say foo dewey", "#a", undefined],
    ["!say", "#a", undefined],
    ["!sayonara foo", "#a", undefined],
    ["!please say foo", "#a", undefined],
  ])("%s in %s", (text, where, value) => {
    expect(captured(say, said(text, where))?.text).toBe(value);
  });

  test.each([
    ["tell :who :what", "tell a-b|c go home", { who: "a-b|c", what: "go home" }],
    ["give :what to :who now", "give tea to Ann Lee now!", { what: "tea", who: "Ann Lee" }],
    ["roll :n:core.number", "roll twenty one?", { n: 21 }],
    ["roll :n:core.number", "roll dice", undefined],
    ["roll :n:core.number", "roll 6 dice", undefined],
    ["at :d:core.date :what", "at next friday buy milk", { d: "2026-05-01", what: "buy milk" }],
    ["ping", "ping?", {}],
    ["ping", "ping me", undefined],
    ["!ping", "!ping", {}],
  ])("%s on %s", (command, text, values) => {
    expect(captured(matcherOf([{ commands: command }]), text)).toEqual(values);
  });

  test("the prefix can be any text, or not needed", () => {
    expect(
      heardBy(matcherOf([{ commands: "go" }, { phrases: "go", whole: true }], { prefix: "bot" }), said("Botgo", "#a")),
    ).toEqual(["a", "b"]);
    expect(heardBy(matcherOf([{ commands: "go", prefix: false, in: "any" }]), said("go", "#a"))).toEqual(["a"]);
    const bare = matcherOf([{ commands: "go", prefix: false, event: "join" }]);
    expect(bare.problems).toEqual([]);
    expect(["go", "!go", "let us go", '"go"'].map((text) => heardBy(bare, said(text, "#a")).length)).toEqual([
      1, 1, 0, 0,
    ]);
    expect(heardBy(matcherOf([{ commands: "go", prefix: false, in: "private" }]), said("go", "#a"))).toEqual([]);
    expect(heardBy(matcherOf([{ commands: "go", phrases: "leave", prefix: false }]), said("leave", "#a"))).toEqual([]);
    expect(matcherOf([{ commands: "go", phrases: "leave", prefix: false }]).problems).toMatchObject([
      { fixes: [{ value: ["any"] }] },
    ]);
  });

  test.each([
    ["a :x :x", 5],
    ["a :1", 2],
    ["a :n:core.numbr", 5],
  ])("the mistake in %s has its place", (command, start) => {
    expect(matcherOf([{ commands: command }]).problems).toMatchObject([{ severity: "error", span: { start } }]);
  });
});

test("exact is the message less the address and outer spaces", () => {
  const matcher = matcherOf([{ exact: ["Ping me", "?"] }]);
  const heard = ["  Ping me ", "dewey: Ping me", "!Ping me", "Ping me, dewey", "dewey: ?"];
  const all = [...heard, "ping me", "Ping  me", "Ping me!", "oh Ping me"];
  expect(all.filter((text) => captured(matcher, text))).toEqual(heard);
  expect(matcher.bodyOf(said("@Dewey,  \x02Ping\x02 me "))).toBe("Ping me");
});

describe("regex", () => {
  test("groups are captured by name and by number", () => {
    const matcher = matcherOf([{ regex: "(a|the) cup of (?<drink>\\w+)( now)?" }]);
    expect(matcher.match(said("I want a cup of \x02Tea"), CALM)).toMatchObject([
      { values: { drink: "Tea" }, captures: ["a cup of Tea", "a", "Tea", null], words: 3 },
    ]);
    expect(heardBy(matcher, "A CUP OF TEA")).toEqual([]);
  });

  test("anchors disregard the address, and (?i) ignores case", () => {
    expect(heardBy(matcherOf([{ regex: "(?i)^ping$" }]), "dewey: PING")).toEqual(["a"]);
  });

  test("a catch-all does not outrank a phrase", () => {
    expect(heardBy(matcherOf([{ regex: "(?<all>.*)" }, { phrases: "hi" }]), "hi all of you")).toEqual(["b", "a"]);
  });

  test.each(["(a)\\1", "(?<!a)b", "(a", "a{5000}"])("%s is refused", (regex) => {
    expect(matcherOf([{ regex }]).problems).toMatchObject([{ severity: "error", path: ["listeners", 0, "regex", 0] }]);
  });
});

describe("events, notifiers and schedules", () => {
  const matcher = matcherOf(
    [
      { event: "join" },
      { event: ["join", "join"], priority: 1, in: "general" },
      { event: [1, "WALLOPS"] },
      { notifier: "deploy", phrases: "deploy" },
      { schedule: "0 9 * * 1-5" },
      { fallback: true },
    ],
    { contexts: { general: { channels: "#general" } } },
  );
  const fired = (stimulus: Stimulus) => matcher.match(stimulus, CALM).map(({ listener }) => listener.id);
  const event = (name: "join" | "raw", channel: string, data = {}): Stimulus => ({
    ...said("", channel),
    kind: "event",
    name,
    data,
  });

  test("they fire by name, in their contexts and in order", () => {
    expect(fired(event("join", "#general"))).toEqual(["b", "a"]);
    expect(fired(event("join", "#other"))).toEqual(["a"]);
    expect(fired(event("raw", "#other", { command: "001" }))).toEqual(["c"]);
    expect(fired(event("raw", "#other", { command: "002" }))).toEqual([]);
    expect(fired({ kind: "notifier", name: "deploy", data: null, when: NOW })).toEqual(["d"]);
    expect(fired({ kind: "schedule", listener: "e", when: NOW })).toEqual(["e"]);
    expect(fired({ kind: "schedule", listener: "a", when: NOW })).toEqual([]);
    expect(matcher.explain(event("join", "#other"), CALM).losers).toMatchObject([{ listener: "b", cause: "context" }]);
  });

  test.each([
    [{ event: "joins" }, "error", "Did you mean “join”?"],
    [{ schedule: "61 * * * *" }, "error", "minute"],
    [{ schedule: "daily at 9" }, "error", "five parts"],
    [{ schedule: "0 0 30 2 *" }, "warning", "never"],
    [{}, "error", "Nothing sets"],
  ])("%j is a problem", (listener, severity, reason) => {
    expect(matcherOf([listener]).problems).toMatchObject([{ severity, message: expect.stringContaining(reason) }]);
  });
});

test("each trigger sums itself up", () => {
  const listener = { phrases: ["a", "b", "c"], commands: ["go"], event: ["join"], schedule: ["0 9 * * 1-5"] };
  expect(triggersOf(listener).map((trigger) => trigger.summary(listener))).toEqual([
    "Hears “a”, “b” or 1 more",
    "Obeys “go”",
    "Someone joins a channel",
    "At 09:00, Monday through Friday",
  ]);
});
