import { expect, test } from "vitest";
import { planAnswers } from "./plan";
import { readSheet } from "./read";

test("an apostrophe does not split a word of a listener's id", () => {
  const sheet = readSheet("Question,Answer\nWhat's the price?,£45\nWhere’s the shop?,Mill Lane\n");
  const { bot } = planAnswers({ format: 1, name: "Desk", listeners: [] }, sheet);
  expect(bot.listeners.map(({ id }) => id)).toEqual(["whats-the-price", "wheres-the-shop"]);
});
