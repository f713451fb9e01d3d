import { counted, descending, either, glued, optional, type Rule, sequence, word, words } from "./grammar/rule";

const hyphen = optional(glued(word("-")));
const digit = counted(1, "one two three four five six seven eight nine".split(" "));
const zero = words({ "zero|nought|naught": 0 });
const teens = counted(10, "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(" "));
const tens = sequence(
  [counted(2, "twenty thirty forty|fourty fifty sixty seventy eighty ninety".split(" "))],
  (count) => count * 10,
);

/** From "ten" to "ninety-nine". */
const twoDigitWords = either(
  teens,
  sequence([tens, optional(sequence([hyphen, digit], (_, ones) => ones))], (tens, ones = 0) => tens + ones),
);

/** From "one" to "ninety-nine". */
export const smallWords = either(digit, twoDigitWords);

/** The second half of a year or of a time: "oh five", "thirty-one". */
export const pairWords = either(
  twoDigitWords,
  sequence([word("oh|o"), hyphen, digit], (_oh, _hyphen, ones) => ones),
);

const firstToNinth = counted(1, "first second third fourth fifth sixth seventh eighth ninth".split(" "));

/** From "first" to "thirty-ninth": enough for the days of a month, and for some that no month has. */
export const ordinalWords = either(
  firstToNinth,
  counted(10, "tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth".split(" ")),
  words({ nineteenth: 19, twentieth: 20, thirtieth: 30 }),
  sequence([words({ twenty: 20, thirty: 30 }), hyphen, firstToNinth], (tens, _, ones) => tens + ones),
);

/** "a" counts as one only before what it counts: "a dozen", "a week". */
export const article = words({ "a|an": 1, "half a|half an|a half": 0.5, "a couple|a couple of|couple of": 2 });

export const andAHalf = words({ "and a half|& a half": 0.5, "and a quarter": 0.25, "and three quarters": 0.75 });

/** Plurals are left out where they are vague: "hundreds", "millions". */
export const scaleWord = words({
  "dozen|dozens|doz": 12,
  "thousand|grand": 1e3,
  "lakh|lakhs": 1e5,
  million: 1e6,
  "crore|crores": 1e7,
  billion: 1e9,
  trillion: 1e12,
});

const and = word("and");
const hundreds = sequence(
  [
    either(smallWords, article),
    hyphen,
    word("hundred"),
    optional(sequence([optional(and), hyphen, smallWords], (_and, _hyphen, rest) => rest)),
  ],
  (count, _hyphen, _hundred, rest = 0) => count * 100 + rest,
);

const decimalDigit = either(digit, zero, words({ oh: 0 }));

function decimalDigits(most: number): Rule<string> {
  if (most === 1) return sequence([decimalDigit], String);
  return sequence([decimalDigit, optional(decimalDigits(most - 1))], (first, rest = "") => `${first}${rest}`);
}

const decimals = sequence([word("point"), either<string | number>(decimalDigits(8), twoDigitWords)], (_, digits) =>
  Number(`0.${digits}`),
);

const group = sequence(
  [either(zero, smallWords, hundreds), optional(either(decimals, andAHalf)), optional(scaleWord)],
  (count, fraction = 0, size = 1) => ({ count: count + fraction, size }),
);
const articleGroup = sequence([article, scaleWord], (count, size) => ({ count, size }));

/** A number in words, without a sign: "two hundred and six thousand", "five point five", "half a dozen". */
export const numberWords = sequence([descending(either(group, articleGroup), word("and|,"))], (groups) => {
  // "two dozen and fifty" and "a thousand, half a dozen" are not one number.
  const fits = groups.every(({ count, size }, index) => {
    const above = groups[index - 1]?.size;
    return above === undefined || (count > 0 && count * size < above && size !== 12);
  });
  return fits ? tidy(groups.reduce((sum, { count, size }) => sum + count * size, 0)) : undefined;
});

/** Without the noise of binary fractions: 2.33 × 1000 is 2330. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}
