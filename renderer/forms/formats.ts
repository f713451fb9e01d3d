/** The ways to show a variable that can be picked instead of typed, each with the Liquid filters behind it. */
export const FORMATS: ReadonlyArray<readonly [filters: string, words: string]> = [
  ["", "As it is"],
  ['date: "%A"', "weekday"],
  ['date: "%B %-d"', "month and day"],
  ['date: "%-d %B %Y"', "full date"],
  ['date: "%H:%M"', "24-hour time"],
  ['date: "%-I:%M %P"', "12-hour time"],
  ["ago", "how long ago"],
  ["capitalize", "Capitalised"],
  ["upcase", "UPPER CASE"],
  ["downcase", "lower case"],
  ["plus: 1", "plus 1"],
  ["minus: 1", "minus 1"],
  ["round", "rounded"],
  ["default: 0", "or 0"],
  ["size", "how many"],
  ["first", "the first"],
  ["last", "the last"],
  ["sample", "one at random"],
  ['join: ", "', "with commas"],
  ["truncate: 100", "shortened"],
];

/** A filter in words, where there are some. */
export function formatInWords(filter: string): string {
  const spelt = filter.replaceAll("'", '"');
  return FORMATS.find(([known]) => known === spelt)?.[1] ?? filter.split(":")[0] ?? "";
}
