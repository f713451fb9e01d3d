import { counted, either, glued, optional, sequence, where, word } from "../grammar/rule";

const MONTHS =
  "january|jan february|feb march|mar april|apr may june|jun july|jul august|aug september|sep|sept " +
  "october|oct november|nov december|dec";
const WEEKDAYS =
  "sunday|sun monday|mon tuesday|tue|tues wednesday|wed|weds thursday|thu|thur|thurs friday|fri saturday|sat";

// "I sat down", "the sun", "c'mon", "you may" and "may I" name no day and no month.
const notAnotherWord = where(
  /(?!(?<=\b(?:i|we|you|he|she|it|they|who|the|just|ha[sd]|have)\s{1,4})(?:sat|sun|wed|may|mar)\b)(?<![a-z]')(?!\s*may\s+(?:i|we|you|be|have|not)\b)/iy,
);
/** The full stop of "Sept." or "Fri.", where the date goes on. */
export const stop = optional(glued(word(".")));

/** From 1 to 12. */
export const month = sequence([notAnotherWord, counted(1, MONTHS.split(" "))], (_, month) => month);

/** From 0 (Sunday) to 6. */
export const weekday = sequence([notAnotherWord, counted(0, WEEKDAYS.split(" "))], (_, weekday) => weekday);

/** With the plural of "on Fridays", which names a weekday but no date. */
export const anyWeekday = either(
  weekday,
  counted(
    0,
    WEEKDAYS.split(" ").map((names) => `${names.split("|")[0]}s`),
  ),
);
