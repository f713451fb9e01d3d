import { expect, test } from "vitest";
import { CALM, matcherOf, said } from "./testing";

function missesOf(regex: string, text: string) {
  return matcherOf([{ regex }])
    .explain(said(text), CALM)
    .nearMisses.map(({ failedAt, reason }) => [failedAt && text.slice(failedAt.start, failedAt.end), reason]);
}

test.each([
  ["cup of (?<drink>\\w+)", "a cup with tea", "with", "Expected text that fits of (?<drink>\\w+) but found “with”."],
  ["cup of (?<drink>\\w+)", "a cup of", undefined, "Lacks text that fits (?<drink>\\w+)."],
  ["bug (\\d+)", "dewey: bug twelve", "twelve", "Expected text that fits (\\d+) but found “twelve”."],
  ["^ping$", "ping me", "me", "Expected the end of the message but found “me”."],
  ["(?i)^ping", "please ping", "please", "Must start the message, which starts with “please”."],
  ["^ping$", "PING", "PING", "The capitals differ in “PING”. Start the expression with (?i) to ignore them."],
])("%s nearly hears “%s”", (regex, text, word, reason) => {
  expect(missesOf(regex, text)).toEqual([[word, reason]]);
});

test("an expression that matches, or shares no word with the message, is no near miss", () => {
  expect(missesOf("cup of (\\w+)", "cup of tea")).toEqual([]);
  expect(missesOf("cup of (\\w+)", "good morning")).toEqual([]);
});
