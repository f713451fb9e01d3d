import fc from "fast-check";
import { ircLineParser } from "irc-framework";
import { expect, test } from "vitest";
import { endingIn } from "./endings";
import { createLineReader } from "./line-reader";
import { maskLine } from "./mask";
import { cleanLines, splitLine } from "./split";

test("any text splits into pieces that fit, with nothing but spaces lost and no character cut", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: "grapheme", maxLength: 300, size: "max" }),
      fc.integer({ min: 32, max: 90 }),
      (text, room) => {
        const pieces = [...splitLine(text, room)];
        for (const piece of pieces) {
          expect(Buffer.byteLength(piece)).toBeLessThanOrEqual(room);
          expect(Buffer.from(piece).toString()).toBe(piece);
        }
        expect(pieces.join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      },
    ),
    { seed: 1 },
  );
});

test("a cut falls between words, and outside colour codes and flags", () => {
  expect([...splitLine("the quick brown fox", 10)]).toEqual(["the quick", "brown fox"]);
  expect([...splitLine("abcdefg\x0304,12red", 10)]).toEqual(["abcdefg", "\x0304,12red"]);
  expect([...splitLine("🇳🇿🇳🇴🇳🇱", 12)]).toEqual(["🇳🇿", "🇳🇴", "🇳🇱"]);
  expect([...splitLine(`e${"\u0301".repeat(9)}`, 10)]).toHaveLength(2);
});

test("formatting stays, and other control characters go", () => {
  expect(cleanLines("\x02a\x02\t\x034b\0\x07\x1b\x01\r\n \rc")).toEqual(["\x02a\x02\t\x034b", "c"]);
});

test("lines are read across chunks, in either encoding, and an endless one is skipped", () => {
  const lines = [];
  const read = createLineReader((line) => lines.push(line));
  for (const byte of Buffer.from(":a PRIVMSG #café :né\r\n\r\nPING x\n")) read(Buffer.of(byte));
  read(Buffer.concat([Buffer.from(":a PRIVMSG #café :"), Buffer.from("un caf\xe9\r\n", "latin1")]));
  for (let n = 0; n < 10; n++) read(Buffer.alloc(30_000, "x"));
  read(Buffer.from("rest\r\nPING y\r\n"));
  expect(lines).toEqual([":a PRIVMSG #café :né", "PING x", ":a PRIVMSG #café :un café", "PING y"]);
});

test.each([
  ["PASS :a b", "PASS ********"],
  ["AUTHENTICATE YWJj", "AUTHENTICATE ********"],
  ["AUTHENTICATE PLAIN", "AUTHENTICATE PLAIN"],
  ["@time=1 :me!u@h PRIVMSG nickserv :IDENTIFY me pw", "@time=1 :me!u@h PRIVMSG nickserv :IDENTIFY ********"],
  ["JOIN #a,#b key", "JOIN #a,#b ********"],
  [":ann!u@h JOIN #a annie :Ann", ":ann!u@h JOIN #a annie :Ann"],
  [":s 324 me #a +knt key", ":s 324 me #a +knt ********"],
  [":ann!u@h MODE #a +o kim", ":ann!u@h MODE #a +o kim"],
  [":s NOTICE me :hunter22 is wrong", ":s NOTICE me :******** is wrong"],
])("%s is shown as %s", (line, shown) => expect(maskLine(line, ["hunter22", ""])).toBe(shown));

test.each([
  ["ERROR :Closing link: (bot@host) [G-lined: spam]", true],
  [":s 465 bot :You are not welcome", true],
  ["ERROR :Closing Link: host (Killed (NickServ (Nickname regained by services)))", true],
  ["ERROR :Closing link: (banned@host) [Ping timeout: 120 seconds]", false],
  ["ERROR :Closing Link: bot[host] (Throttled: Reconnecting too fast) Z-lined", false],
  ["ERROR :Server going down", false],
  [":s 464 bot :Password incorrect", undefined],
])("after %s, the tries stop: %s", (line, final) => expect(endingIn(ircLineParser(line), true)?.final).toBe(final));
