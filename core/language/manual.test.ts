import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { captured, heardBy, matcherOf, said } from "../matching/testing";
import { EVENTS } from "../triggers/event-names";
import { TRIGGERS } from "../triggers/registry";

const page = readFileSync(new URL("../../docs/language.md", import.meta.url), "utf8").replaceAll("\r\n", "\n");

const codeIn = (cell = "") => [...cell.matchAll(/`([^`]+)`/g)].map(([, code = ""]) => code.replaceAll("\\|", "|"));
const rows = [...page.matchAll(/^\| phrase \| hears \|.*\n.*\n((?:\|.*\n)+)/gm)]
  .flatMap(([, body = ""]) => body.trim().split("\n"))
  .map((row) => row.split(" | ").map(codeIn));
const lines = [...page.matchAll(/```yaml\n([^`]+)```\n\n```chat\n([^`]+)```/g)].flatMap(([, bot = "", chat = ""]) =>
  chat
    .trim()
    .split("\n")
    .map((line) => [line, bot] as const),
);

test("every example on the page is found", () => {
  expect(lines.length).toBe(page.match(/ → /g)?.length);
  expect(rows.length).toBeGreaterThan(15);
});

test("the page names every trigger and event", () => {
  const names = [...TRIGGERS.map(({ id }) => id), ...Object.keys(EVENTS)];
  expect(names.filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});

test.each(rows)("the phrase %s", (phrases, heard, unheard) => {
  const matcher = matcherOf([{ phrases }]);
  expect([...heard, ...unheard].filter((text) => captured(matcher, text))).toEqual(heard);
});

test.each(lines)("%s", (line, yaml) => {
  const [, nick, where, text = "", ids = "", values] = /^(\w+)(?: in (\S+))?: (.*) → ([^{]+)(\{.*)?$/.exec(line) ?? [];
  const { listeners, ...rest } = parse(yaml);
  const matcher = matcherOf(listeners, rest);
  const message = said(text, where, { nick });
  expect(matcher.problems).toEqual([]);
  expect(heardBy(matcher, message).join(", ") || "nothing").toBe(ids.trim());
  if (values) expect(captured(matcher, message)).toEqual(JSON.parse(values));
});
