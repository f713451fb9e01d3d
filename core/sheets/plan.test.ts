import { expect, test } from "vitest";
import type { Bot } from "../bot/schema";
import { planAnswers, planEntries } from "./plan";
import { readSheet } from "./read";

const BOT: Bot = {
  format: 1,
  name: "Bar",
  entities: { beer: { description: "On tap", phrases: ["Stout", { say: ["pils", "lager"], value: 7 }, ""] } },
  listeners: [],
};

test("appending adds what is new, extends what is there, and repeats nothing", () => {
  const sheet = readSheet("name,synonyms\nstout,porter\nAle,bitter;lager\nPils,\nale,\n");
  const plan = planEntries(BOT, sheet, "beer", "append");
  expect(plan.bot.entities?.beer).toEqual({
    description: "On tap",
    phrases: [{ say: ["Stout", "porter"] }, { say: ["pils", "lager"], value: 7 }, { say: ["Ale", "bitter"] }],
  });
  expect(plan).toMatchObject({ added: 1, extended: 1, known: 1, clashes: ["lager"] });
  expect(plan.skipped).toEqual([{ row: 5, reason: "It repeats row 3." }]);
  expect(planEntries(plan.bot, sheet, "beer", "append").bot).toBe(plan.bot);
});

test("replacing keeps the entity's other settings, and a new entity needs a good name", () => {
  const sheet = readSheet("Mild\nSour\n");
  expect(planEntries(BOT, sheet, "beer", "replace").bot.entities).toEqual({
    beer: { description: "On tap", phrases: ["Mild", "Sour"] },
  });
  expect(Object.keys(planEntries(BOT, sheet, "taste", "append").bot.entities ?? {})).toEqual(["beer", "taste"]);
  expect(() => planEntries(BOT, sheet, "core.taste", "append")).toThrow("built-in");
});

test("the same questions are not imported twice", () => {
  const sheet = readSheet("Question,Answer\nWhen do you open?,At five.\n");
  const { bot } = planAnswers(BOT, sheet);
  expect(bot.listeners).toHaveLength(1);
  const again = planAnswers(bot, sheet);
  expect(again.bot).toBe(bot);
  expect(again.skipped).toEqual([
    { row: 2, reason: "The listener when-do-you-open already hears “When do you open?”." },
  ]);
  expect(() => planAnswers(BOT, { ...sheet, roles: ["question", "ignore"] })).toThrow("which the answers");
});
