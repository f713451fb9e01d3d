import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { partsWithCredentials } from "./credentials";
import { readBot } from "./read";
import { arbitraryBot } from "./samples/arbitrary";
import type { Bot } from "./schema";
import { writeBot } from "./write";

test.each(["yaml", "json"] as const)("export as %s then import gives the same bot", (format) => {
  const property = fc.property(arbitraryBot(), (bot) => {
    // A channel's name that looks as if its key follows is rightly warned of.
    fc.pre(partsWithCredentials(bot).length === 0);
    const text = writeBot(bot, { format });
    const reading = readBot(text);
    expect(reading.problems).toEqual([]);
    expect(reading.bot).toEqual(bot);
    expect(writeBot(reading.bot as Bot, { format })).toBe(text);
  });
  fc.assert(property, { seed: 8, numRuns: 150, endOnFailure: true });
});

test("a bot is written in the schema's order, one fact to a line", () => {
  const bot: Bot = {
    listeners: [
      { do: [{ reply: "Hi, {{ who }}!" }, { reply: "one\ntwo" }], in: ["any"], phrases: ["hi", "no"], id: "greet" },
      { event: ["join"], id: "welcome", group: undefined, do: [] },
    ],
    entities: { beer: { phrases: ["Stout", { value: "ipa", say: ["IPA", "pale ale"] }, "(?:#\\d+)"] } },
    contexts: { calm: { lasts: "30m", per: "channel" } },
    accounts: { net: { channels: ["#general"], host: "irc.example.org", protocol: "irc" } },
    name: "Dewey",
    format: 1,
  };
  expect(writeBot(bot, { format: "yaml" })).toBe(`format: 1
name: Dewey

accounts:
  net:
    protocol: irc
    host: irc.example.org
    channels: ["#general"]

contexts:
  calm: { per: channel, lasts: 30m }

entities:
  beer:
    phrases:
      - Stout
      - { say: [IPA, pale ale], value: ipa }
      - '(?:#\\d+)'

listeners:
  - id: greet
    phrases: [hi, "no"]
    in: any
    do:
      - reply: Hi, {{ who }}!
      - reply: |-
          one
          two

  - id: welcome
    event: join
    do: []
`);
});

test("other tools read the texts as texts too, even by YAML 1.1", () => {
  const phrases = ["no", "on", "007", "1.10", "12:30", "2026-04-20", "null", "~", "0x1F", "1_000"];
  const text = writeBot({ format: 1, name: "y", listeners: [{ id: "a", phrases }] });
  expect(parse(text, { version: "1.1" })).toEqual({ format: 1, name: "y", listeners: [{ id: "a", phrases }] });
});
