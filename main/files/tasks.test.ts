import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { runTask } from "./run-task";

const read = (name: string, encoding: string) =>
  runTask("read", { bytes: iconv.encode(`format: 1\nname: ${name}\nlisteners: []\n`, encoding) });

test.each([
  ["Café", "windows-1252"],
  ["Анна Петрова", "windows-1251"],
  ["Добрый день", "windows-1251"],
])("%s in %s is read, and the guess is shown beside its line", async (name, encoding) => {
  const { bot, problems } = await read(name, encoding);
  expect(bot?.name).toBe(name);
  expect(problems).toMatchObject([{ severity: "warning", line: 2, excerpt: `name: ${name}` }]);
  expect(problems[0]?.message).toContain(encoding);
});

test("Unicode needs no such warning", async () => {
  expect((await read("Café", "utf-16le")).problems).toEqual([]);
});
