import { expect, test } from "vitest";
import { readCondition, writeCondition } from "./condition";

test.each([
  "sure",
  "sure == false",
  "n > 3 and user.pints <= 10",
  'what contains "rock and roll" or bot.karma[nick] == blank',
  "nick != who",
  'reply.title == "a \\"b\\""',
  "",
])("%s is shown in the form and written back as it was", (text) => {
  expect(writeCondition(readCondition(text))).toBe(text);
});

test("a value is a number, a text or a variable, as it was typed", () => {
  const clauses = ["3", "007", "two words", "{{ who }}"].map((right) => ({ left: "x", comparison: "==", right }));
  expect(writeCondition({ join: "or", clauses })).toBe('x == 3 or x == "007" or x == "two words" or x == who');
});

test.each(["a and b or c", "not sure", "a ==", "a and ", 'n == "3"', "a | size > 3"])(
  "%s is left to be typed",
  (text) => {
    expect(readCondition(text)).toBeUndefined();
  },
);
