import type { Builtin } from "../builtin";
import { readerOf } from "./grammar/reader";
import { either, glued, optional, sequence, where, word, words } from "./grammar/rule";
import { digits, type Quantity, quantity, quantityOf } from "./quantity";

const CURRENCIES = "$|€|£|¥|₹|₩|₽|₪|₺|₿";
const UNITS = [
  "mm|cm|dm|m|km|nm|um|in|ft|yd|mi|px|pt|em|dpi",
  "mg|g|kg|t|lb|lbs|oz|ml|cl|dl|l|gal|cc|tsp|tbsp|cal|kcal",
  "ns|ms|s|sec|secs|min|mins|h|hr|hrs|d|day|days|wk|wks|mo|mos|y|yr|yrs",
  "bit|bits|kb|mb|gb|tb|kib|mib|gib|tib|gig|gigs|meg|megs|bps|kbps|mbps|gbps|kbit|mbit|gbit",
  "hz|khz|mhz|ghz|v|mv|kv|ma|mah|w|kw|kwh|db|psi|rpm|bpm|fps|mph|kph|kmh|km/h",
  "c|f|°|°c|°f|deg|%|x|pcs|pts|¢|usd|eur|gbp",
].join("|");

const currency = word(`${CURRENCIES}|us$|usd|eur|gbp`);
const unit = glued(word(`${UNITS}|${CURRENCIES}`));

// A small "m" or "g" is a metre or a gram, and "mm" is a million only in money.
const shortScale = either(
  words({ k: 1e3, "mil|mn|mln": 1e6, bn: 1e9 }),
  glued(words({ b: 1e9 })),
  sequence([glued(words({ m: 1e6, g: 1e9 })), where(/(?<=[MG])/y)], (scale) => scale),
);
const moneyScale = either(shortScale, glued(words({ "m|mm": 1e6 })));

function scaled(number: Quantity, scale: number): Quantity {
  return quantityOf(number.value * scale, number.loose);
}

function signed(sign: number, number: Quantity): Quantity {
  return { ...number, value: sign * number.value + 0 };
}

const plain = either(
  sequence([digits, shortScale], scaled),
  sequence([digits, unit], (number) => number),
  quantity,
);
const money = sequence(
  [currency, optional(words({ "-": -1 })), either(sequence([digits, moneyScale], scaled), quantity)],
  (_, sign = 1, number) => signed(sign, number),
);
const unsigned = either(money, plain);

// The dash of "5-3", "ext-3" and "--3" is no sign, nor is the "minus" of "5 minus 3".
const number = either(
  sequence([where(/(?<!(?:^|[^\p{L}\d-])-\p{Sc}?)|(?=\p{L})/uy), unsigned], (_, number) => number),
  sequence([where(/(?<![\p{L}\d-])(?=.[\d.\p{Sc}])/uy), words({ "-": -1, "+": 1 }), unsigned], (_, sign, number) =>
    signed(sign, number),
  ),
  sequence([where(/(?<!\d\s{1,4})/y), word("minus|negative"), unsigned], (_, _minus, number) => signed(-1, number)),
);

interface Variant {
  suffix: string;
  label: string;
  description: string;
  fits(number: Quantity): boolean;
}

const KINDS: ReadonlyArray<Variant & { above: string[]; below: string[] }> = [
  {
    suffix: "",
    label: "number",
    description: "A number in digits or in words, with or without a currency or a unit",
    fits: () => true,
    above: ["3", "twenty-one", "$6.45", "45mm", "a dozen"],
    below: ["-3", "minus five", "-0.5"],
  },
  {
    suffix: ".integer",
    label: "whole number",
    description: "A number without a fraction",
    fits: ({ float }) => !float,
    above: ["3", "4,000", "twenty-one", "10k"],
    below: ["-3", "minus five"],
  },
  {
    suffix: ".float",
    label: "decimal number",
    description: "A number with a fraction",
    fits: ({ float }) => float,
    above: ["2.5", "$6.45", "one and a half"],
    below: ["-2.5", "minus five point five"],
  },
];

const SIGNS: readonly Variant[] = [
  { suffix: "", label: "", description: ".", fits: () => true },
  { suffix: ".positive", label: "positive ", description: ", above zero.", fits: ({ value }) => value > 0 },
  { suffix: ".negative", label: "negative ", description: ", below zero.", fits: ({ value }) => value < 0 },
];

export const NUMBERS: readonly Builtin[] = KINDS.flatMap((kind) =>
  SIGNS.map((sign) => ({
    name: `core.number${kind.suffix}${sign.suffix}`,
    label: `${sign.label}${kind.label}`.replace(/^./, (first) => first.toUpperCase()),
    description: kind.description + sign.description,
    examples: [...(sign.suffix === ".negative" ? [] : kind.above), ...(sign.suffix === ".positive" ? [] : kind.below)],
    ...readerOf(number, {
      // Past the safe integers the value would be another number than the one that was said.
      value: (said) =>
        kind.fits(said) && sign.fits(said) && Math.abs(said.value) <= Number.MAX_SAFE_INTEGER ? said.value : undefined,
      isLoose: (said) => said.loose,
      leavesUnits: true,
    }),
  })),
);
