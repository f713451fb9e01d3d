import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { botJsonSchema } from "./json-schema";
import { arbitraryBot } from "./samples/arbitrary";
import { writeBot } from "./write";

const SAMPLE = readFileSync(new URL("samples/format-1.bot.yaml", import.meta.url), "utf8");
const validator = z.fromJSONSchema(botJsonSchema());
const isValid = (text: string) => validator.safeParse(parse(text)).success;

test("assets/bot.schema.json is up to date. Renew it with: npx vitest run core/bot/json-schema --update", async () => {
  await expect(`${JSON.stringify(botJsonSchema(), null, 2)}\n`).toMatchFileSnapshot("../../assets/bot.schema.json");
});

test("an editor accepts what people and Earshot write", () => {
  expect(isValid(SAMPLE)).toBe(true);
  const short = "entities: { a: [b, 7] }\nlisteners: { id: 1, phrases: 42, cooldown: 5m, do: [stop] }";
  expect(isValid(`format: 1\nname: x\n${short}`)).toBe(true);
  const property = fc.property(arbitraryBot(), (bot) => isValid(writeBot(bot, { format: "json" })));
  fc.assert(property, { seed: 2, numRuns: 20, endOnFailure: true });
});

test.each([
  ["notIn:", "notin:"],
  ["reply: Booked", "replay: Booked"],
  ["question:", "questoin:"],
  ["per: channel", "per: room"],
  ["port: 6697", "jid: a@example.org"],
  ["name: Porter", ""],
])("an editor marks %j written as %j", (right, wrong) => {
  expect(isValid(SAMPLE.replace(right, wrong))).toBe(false);
});
