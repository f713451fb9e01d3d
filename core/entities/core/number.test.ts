import { expect, test } from "vitest";
import { captured, matcherOf } from "../../matching/testing";
import { reads } from "./testing";

reads(
  "core.number",
  {
    "it costs $6.45.": 6.45,
    "45mm": 45,
    "4,000": 4000,
    "1.234,56": 1234.56,
    "12,34,567": 1234567,
    "€6,45": 6.45,
    "1,2,3": 1,
    "-$5": -5,
    "$-5": -5,
    "−7": -7,
    "-0": 0,
    "ext-3": 3,
    ".5": 0.5,
    "wait...5": 5,
    "10k": 10000,
    "2.33k": 2330,
    "5m": 5,
    $5m: 5e6,
    "5M": 5e6,
    "20%": 20,
    "1e6": 1e6,
    "1 1/2 cups": 1.5,
    "½": 0.5,
    "2 and a half": 2.5,
    "1.5 million": 1.5e6,
    "Twenty-One": 21,
    "a dozen": 12,
    "half a dozen": 6,
    "a hundred and one": 101,
    "two million, five thousand and six": 2005006,
    "three point one four": 3.14,
    "minus five": -5,
    "one two": 1,
    "two and three": 2,
    zero: 0,
    "٤٢": 42,
    "４２": 42,
  },
  ["1.2.3", "192.168.100.200", "4chan", "mp3", "someone", "a cat", "the 3rd", "12345678901234567890"],
);
reads("core.number.integer", { "4,000": 4000, "1.5k": 1500, "2.5 or 3": 3, "1/2": 1 }, [
  "6.45",
  "4.0",
  ".5",
  "five point five",
  "one and a half",
]);
reads("core.number.float", { "4.0": 4, "3 or 2.5": 2.5 }, ["4", "4,000"]);
reads("core.number.positive", { "+3": 3, "-5 or 2": 2 }, [
  "-5",
  "-$5",
  "0",
  "minus five",
  "minus twenty-one",
  "-4,000",
]);
reads("core.number.negative", { "it is -5°C": -5 }, ["5", "5-3", "5 minus 3", "-0"]);
reads("core.number.integer.negative", { "-2.5 -3": -3 });
reads("core.number.float.positive", { "-2.5 3 0.5": 0.5 });

test("a phrase can have the unit, or the sign between two numbers, itself", () => {
  const matcher = matcherOf([
    { phrases: ["{{n:core.number}} kg", "score {{a:core.number.integer}}-{{b:core.number.integer}}"] },
  ]);
  expect(captured(matcher, "it weighs 4.5kg")).toEqual({ n: 4.5 });
  expect(captured(matcher, "score 3-1")).toEqual({ a: 3, b: 1 });
});
