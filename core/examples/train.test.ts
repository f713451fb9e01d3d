import { expect, test } from "vitest";
import { classifierOf } from "./model";
import { train } from "./train";

const WIFI = ["what is the wifi password", "how do I get on the wifi", "I need the wireless key"];
const LUNCH = ["what is for lunch", "what is the canteen serving today", "show me the lunch menu"];

function botOf(examples, budget) {
  const classifier = classifierOf(
    train(
      Object.entries(examples).map(([listener, examples]) => ({ listener, examples })),
      budget,
    ),
  );
  const guess = (text, strictness = "normal", eligible = () => true) => classifier.guess(text, strictness, eligible);
  return { guess, answer: (...args) => guess(...args).find(({ sure }) => sure)?.listener };
}

const office = botOf({ wifi: WIFI, lunch: LUNCH });

test.each([
  ["anyone know the password for the wifi?", "wifi"],
  ["WHAT’S THE \u0002WIFI\u0002 PASSWROD", "wifi"],
  ["whats on the menu for lunch", "lunch"],
  ["is the cantéen serving anything", "lunch"],
])("“%s” is about %s", (text, listener) => expect(office.answer(text)).toBe(listener));

test.each([
  "what is the capital of Peru",
  "how do I get a passport",
  "I need a holiday",
  "the",
  "today",
  "zxqv",
  "",
  "?!",
])("stays quiet on “%s”, with two listeners or with one", (text) => {
  expect(office.answer(text)).toBeUndefined();
  expect(botOf({ wifi: WIFI }).answer(text)).toBeUndefined();
});

test("strictness moves the line, not the confidence", () => {
  const texts = [
    "wifi",
    "the key",
    "menu",
    "lunch",
    "my password",
    "serving",
    "today",
    "wireless",
    "I lost my car key",
    "a wireless mouse",
    "show me the door",
    ...WIFI,
  ];
  const [relaxed, normal, strict] = ["relaxed", "normal", "strict"].map(
    (strictness) => texts.filter((text) => office.answer(text, strictness)).length,
  );
  expect(relaxed).toBeGreaterThan(normal);
  expect(normal).toBeGreaterThan(strict);
  expect(strict).toBeGreaterThanOrEqual(WIFI.length);
  expect(office.guess("wifi", "strict")[0].confidence).toBe(office.guess("wifi", "relaxed")[0].confidence);
});

test("another listener does not answer in place of one that may not", () => {
  expect(office.answer(WIFI[0], "normal", (listener) => listener !== "wifi")).toBeUndefined();
});

test("listeners in different contexts can have the same examples", () => {
  const bot = botOf({ a: WIFI, b: WIFI, c: WIFI, d: WIFI, e: WIFI });
  expect(bot.answer("wifi password please")).toBe("a");
  expect(bot.answer("wifi password please", "normal", (listener) => listener === "e")).toBe("e");
});

test("everyday sentences can be examples too", () => {
  const bot = botOf({ greet: ["hi", "hello", "hey there"], blank: ["..."] });
  expect(["hi", "hello all", "..."].map((text) => bot.answer(text))).toEqual(["greet", "greet", undefined]);
});

test("chat shorthand means what it stands for", () => {
  const bot = botOf({ thanks: ["thank you", "thank you very much", "much obliged"] });
  expect(["thx", "tyvm!", "ttyl"].map((text) => bot.answer(text))).toEqual(["thanks", "thanks", undefined]);
});

test("learns scripts without spaces", () => {
  const bot = botOf({ weather: ["今天天气怎么样", "明天会下雨吗", "天气预报"], lunch: ["午饭吃什么", "今天的菜单"] });
  expect(["明天天气怎么样", "我们午饭吃什么呢", "火车几点开"].map((text) => bot.answer(text))).toEqual([
    "weather",
    "lunch",
    undefined,
  ]);
});

test("tells listeners apart when there are too many to learn each against all", () => {
  const nameOf = (n) =>
    [...String(n * 7919 + 100_000)]
      .map((digit, at) => "bcdfgklmnp"[digit] + "aeiou"[(n + at) % 5])
      .reverse()
      .join("");
  const names = Array.from({ length: 200 }, (_, n) => nameOf(n));
  const bot = botOf(Object.fromEntries(names.map((name) => [name, [`who runs ${name}`, `owner of ${name}`]])), 1);
  const asked = names.filter((_, n) => n % 10 === 0);
  expect(asked.map((name) => bot.answer(`who is the owner of ${name}`))).toEqual(asked);
  expect(bot.answer("who runs the marathon")).toBeUndefined();
});
