import fc from "fast-check";
import { expect, test } from "vitest";
import { stripFormatting } from "./formatting";
import { allNodes, escapePhrase, parsePhrase } from "./phrase";

const signs = fc.constantFrom(..."[]()|\\{}?<>: a😀", "{{", "}}", "(?", "@me", "(?<x>", "core.date");
const anyText = fc.oneof(fc.string({ unit: signs, maxLength: 30 }), fc.string({ unit: "binary" }));

test("every node knows its place in the source", () => {
  const text = "@me lunch [on] {{ day : core.date }} (a|b) (?<n>[)\\d]+)";
  const pieces = allNodes(parsePhrase(text).nodes)
    .map(({ kind, span }) => `${kind} ${text.slice(span.start, span.end)}`.trim())
    .filter((piece) => !piece.startsWith("words"));
  expect(pieces).toEqual([
    "mention @me",
    "optional [on]",
    "capture {{ day : core.date }}",
    "alternatives (a|b)",
    "regex (?<n>[)\\d]+)",
  ]);
});

test("a capture without a name is named after its entity", () => {
  expect(parsePhrase("{{core.date}}").nodes).toMatchObject([
    { name: "core.date", entity: "core.date", entitySpan: { start: 2, end: 11 } },
  ]);
});

test.each([
  ["lunch [on", 6, "never closed"],
  ["a (b|c]", 2, "never closed"],
  ["smile :)", 7, "closes nothing"],
  ["a|b", 1, "between brackets"],
  ["at {{core.time", 3, "never closed"],
  ["at {{}}", 3, "Name an entity"],
  ["at {{my time:core.time}}", 3, "one word"],
  ["x (?<n>\\d+", 2, "never closed"],
  ["x [ ]", 2, "nothing between"],
  ["x \\", 2, "backslash"],
  ["(".repeat(5000), 32, "32 deep"],
])("the mistake in %.30s has a position and a reason", (text, start, reason) => {
  expect(parsePhrase(text).error).toMatchObject({ span: { start }, message: expect.stringContaining(reason) });
});

test("no text makes the parser throw, and the nodes always cover the source", () => {
  const covers = (text: string) =>
    parsePhrase(text)
      .nodes.map(({ span }) => text.slice(span.start, span.end))
      .join("") === text;
  fc.assert(fc.property(anyText, covers), { seed: 1, numRuns: 5000 });
});

test("escaped text is read back as that text", () => {
  const survives = (text: string) => {
    const { nodes, error } = parsePhrase(escapePhrase(text));
    return !error && nodes.map((node) => (node.kind === "words" ? node.text : "\0?")).join("") === text;
  };
  fc.assert(fc.property(anyText, survives), { seed: 2, numRuns: 5000 });
});

test("formatting codes go, with their colours but not with other digits", () => {
  expect(stripFormatting("\x02bold\x0f \x0304,12red\x03, \x03123 \x04ff0000hex\x1d")).toBe("bold red, 3 hex");
});
