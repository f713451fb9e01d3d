import { DIGITS } from "./grammar/piece";
import { either, optional, pattern, type Rule, sequence, word, words } from "./grammar/rule";
import { andAHalf, numberWords, scaleWord, tidy } from "./number-words";

/** A number without its sign. */
export interface Quantity {
  value: number;
  /** It has a fraction, even if only the ".0" of "4.0". */
  float: boolean;
  /** It could as well be several numbers: "1,3", "1/2". */
  loose: boolean;
}

// Not the 45 of 6.45 or of .45, nor the 000 of 4,000, nor any part of 1.2.3.
const CLEAN_START = String.raw`(?<!(?:^|[^\p{L}.])\.)(?!(?<=\d[,'\u00a0\u2009\u202f])\d{3}(?!\d))`;
const CLEAN_END = String.raw`(?!\.?\d|[,'\u00a0\u2009\u202f]\d{3}(?!\d))`;
const GROUPED = String.raw`\d{1,3}(?:[,'\u00a0\u2009\u202f]\d{3})+|\d{1,2}(?:,\d\d)+,\d{3}`;

function numeral(source: string, build: (...groups: string[]) => Quantity | undefined): Rule<Quantity> {
  return pattern(new RegExp(`${CLEAN_START}(?:${source})${CLEAN_END}`, "iuy"), build, [DIGITS, "."]);
}

function decimal(whole: string | undefined, fraction: string | undefined, loose: boolean): Quantity {
  return {
    value: Number(`0${whole?.replace(/\D/g, "") ?? ""}.${fraction ?? 0}`),
    float: fraction !== undefined,
    loose,
  };
}

export function quantityOf(value: number, loose = false): Quantity {
  return { value: tidy(value), float: !Number.isInteger(tidy(value)), loose };
}

const vulgarFraction = words({ "½": 1 / 2, "⅓": 1 / 3, "⅔": 2 / 3, "¼": 1 / 4, "¾": 3 / 4, "⅛": 1 / 8 });

/** A number in digits. */
export const digits = either(
  numeral(String.raw`(${GROUPED}|\d+)(?:\.(\d+))?`, (_, whole, fraction) => decimal(whole, fraction, false)),
  numeral(String.raw`(?<![\p{L}\d.])\.(\d+)`, (_, fraction) => decimal("", fraction, false)),
  numeral(String.raw`\d+(?:\.\d+)?e[-+]?\d{1,2}`, (text) => quantityOf(Number(text))),
  numeral(String.raw`(\d{1,3}(?:\.\d{3})+),(\d+)`, (_, whole, fraction) => decimal(whole, fraction, false)),
  numeral(String.raw`(?<!\d,)(\d+),(\d\d?)(?!,\d)`, (_, whole, fraction) => decimal(whole, fraction, true)),
  numeral(String.raw`(\d{1,3}(?: \d{3}){2,}|\d{1,3} 000)(?:\.(\d+))?`, (_, whole, rest) => decimal(whole, rest, true)),
  numeral(String.raw`(?<!\d/)(?:(\d+) )?(\d)/([2348]|16)(?!/\d)`, (_, whole = "0", top, bottom) => {
    const fraction = Number(top) / Number(bottom);
    return fraction > 0 && fraction < 1 ? quantityOf(Number(whole) + fraction, true) : undefined;
  }),
  sequence([vulgarFraction], quantityOf),
);

const scaledDigits = sequence(
  [
    digits,
    optional(either(andAHalf, vulgarFraction)),
    optional(sequence([word("hundred")], () => 100)),
    optional(scaleWord),
  ],
  (number, fraction = 0, hundred = 1, scale = 1) =>
    fraction === 0 && hundred * scale === 1
      ? number
      : quantityOf((number.value + fraction) * hundred * scale, number.loose),
);

/** A number in digits, in words or in both: "4,000", "twenty-one", "2.5 million". */
export const quantity = either(scaledDigits, sequence([numberWords], quantityOf));
