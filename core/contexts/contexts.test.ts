import { describe, expect, test } from "vitest";
import { CALM, heardBy, matcherOf, NOW, said } from "../matching/testing";
import type { Message } from "../message";
import { conditionsOf } from "./conditions";

const LIBERA = { origin: { kind: "irc", id: "libera", nick: "dewey_" } } as const;

function holds(context: object, message: Message, bot = {}) {
  const matcher = matcherOf([{ regex: ".", in: "c" }], { contexts: { c: context }, ...bot });
  return heardBy(matcher, message).length > 0;
}

test("ouch is heard in general, and not elsewhere or while serious", () => {
  const contexts = { general: { channels: ["#general"] }, serious: { per: "channel", lasts: "30m" } };
  const matcher = matcherOf([{ phrases: "ouch", in: ["general"], notIn: ["serious"] }], { contexts });
  expect(heardBy(matcher, said("ouch", "#General"))).toEqual(["a"]);
  expect(heardBy(matcher, said("> ouch", "#general"))).toEqual(["a"]);
  expect(heardBy(matcher, said("ouch", "#random"))).toEqual([]);
  expect(heardBy(matcher, said("ouch"))).toEqual([]);
  expect(heardBy(matcher, said("ouch", "#general"), { ...CALM, entered: (name) => name === "serious" })).toEqual([]);
  expect(heardBy(matcher, said("ouch", "#random", {}, { contexts: ["general"] }))).toEqual(["a"]);
});

test("each default is replaced on its own, and only messages have them", () => {
  expect(conditionsOf({ id: "a", phrases: ["x"], in: ["any"] })).toEqual({ in: [], notIn: ["quotation"] });
  expect(conditionsOf({ id: "a", phrases: ["x"], notIn: [] })).toEqual({ in: ["conversation"], notIn: [] });
  expect(conditionsOf({ id: "a", event: ["join"] })).toEqual({ in: [], notIn: [] });
});

describe("built-in contexts", () => {
  const matcher = matcherOf([{ phrases: "hi" }]);

  test.each([
    ["dewey: hi", true],
    ["hi @Dewey", true],
    ["is dewey's light on? hi", true],
    ["hi @me", true],
    ["!hi", true],
    ["hi", false],
    ["! hi", false],
    ["!1 hi", false],
    ["hi deweys", false],
    ["hi dewey_", false],
    ["hi #dewey dewey@example.org example.org/dewey", false],
  ])("conversation: %s", (text, expected) => {
    expect(matcher.isAddressed(said(text, "#general"))).toBe(expected);
    expect(heardBy(matcher, said(text, "#general")).length > 0).toBe(expected);
  });

  test("a mention is of the current nick", () => {
    expect(heardBy(matcher, said("dewey_: hi", "#general", {}, LIBERA))).toEqual(["a"]);
    expect(heardBy(matcher, said("dewey: hi", "#general", {}, LIBERA))).toEqual([]);
  });

  test("a source's item is never conversation", () => {
    const item = said("dewey: hi", undefined, {}, { origin: { kind: "source", id: "news" } });
    const sources = { news: { feed: "https://example.org/feed.xml" } };
    const listeners = ["conversation", "private", "news"].map((name) => ({ phrases: "hi", in: name }));
    expect(heardBy(matcherOf(listeners, { sources }), item)).toEqual(["c"]);
  });

  test.each([
    ["> hi", true],
    ["<bob> hi", true],
    ["[12:30] <@bob> hi", true],
    ["“hi”", true],
    ["'hi, it's me'", true],
    ['"hi" or "bye"', false],
    [">_< hi", false],
    ["<3 hi", false],
    ["hi > bye", false],
  ])("quotation: %s", (text, expected) => {
    expect(heardBy(matcher, text).length === 0).toBe(expected);
  });

  test("by origin", () => {
    const accounts = { libera: { protocol: "irc", host: "irc.example.org" } };
    const { contexts } = matcherOf([], { accounts }).explain(said("x", "#a", {}, LIBERA), CALM);
    expect(contexts.sort()).toEqual(["channel", "irc", "libera"]);
  });
});

describe("declared contexts", () => {
  const ann = {
    nick: "Ann",
    user: "~a",
    host: "staff.example.org",
    account: "ann",
    rank: "op" as const,
    groups: ["Work"],
  };

  test.each([
    ["ann", true],
    [{ user: "~?" }, true],
    [{ host: "*.example.org" }, true],
    [{ mask: "ann!*@staff.*" }, true],
    [{ account: "ann", rank: "halfop" }, true],
    [{ group: "work" }, true],
    [{ account: "ann", rank: "owner" }, false],
    [{ host: "example.org" }, false],
    [{ jid: "*" }, false],
    [{}, false],
  ])("sender %j", (rule, expected) => {
    expect(holds({ senders: ["nobody", rule] }, said("x", "#a", ann))).toBe(expected);
  });

  test("a nick is no services account, and a bridged sender is nobody", () => {
    expect(holds({ senders: [{ account: "ann" }] }, said("x", "#a", { nick: "ann" }))).toBe(false);
    expect(holds({ senders: ["*"] }, said("x", "#a", { ...ann, bridge: "relay" }))).toBe(false);
  });

  test.each([
    ["libera/#a/b", true],
    ["#a/b", true],
    ["#a*", true],
    ["other/#a/b", false],
    ["#a", false],
  ])("channel %s", (channel, expected) => {
    expect(holds({ channels: channel }, said("x", "#A/b", {}, LIBERA))).toBe(expected);
  });

  test.each([
    [{ days: "mon-fri", hours: "09:00-17:00" }, true],
    [{ days: "fri-mon" }, true],
    [{ days: "weekends" }, false],
    [{ hours: "9am-12pm" }, false],
    [{ hours: "22:00-12:01" }, true],
    [{ days: "mon", channels: "#b" }, false],
    [{}, false],
  ])("on Monday at noon in Chicago: %j", (context, expected) => {
    expect(holds(context, said("x", "#a", {}, { when: NOW }), { timezone: "America/Chicago" })).toBe(expected);
  });

  test("a listener is off while a context that it names is unknown or wrong", () => {
    const contexts = { night: { hours: "25:00-06:00" }, serious: { per: "bot" }, private: {} };
    const matcher = matcherOf(
      [
        { phrases: "x", notIn: "night" },
        { phrases: "x", notIn: "serius" },
      ],
      { contexts },
    );
    expect(matcher.problems).toMatchObject([
      { path: ["contexts", "night", "hours", 0] },
      { path: ["contexts", "private"] },
      { path: ["listeners", 0, "notIn", 0] },
      { path: ["listeners", 1, "notIn", 0], fixes: [{ value: "serious" }] },
    ]);
    expect(heardBy(matcher, "x")).toEqual([]);
  });

  test("admits tells whether a sender could use a listener by addressing the bot", () => {
    const matcher = matcherOf([], { contexts: { staff: { senders: "ann" } } });
    const listener = { id: "a", commands: ["x"], in: ["conversation", "staff"] };
    expect(matcher.admits(listener, said("> x", "#a"), CALM)).toBe(true);
    expect(matcher.admits(listener, said("x", "#a", { nick: "bob" }), CALM)).toBe(false);
  });
});
