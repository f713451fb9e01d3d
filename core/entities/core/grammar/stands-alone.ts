import { where } from "./rule";

const LINKS =
  "and|or|but|so|then|if|to|on|at|in|for|with|from|until|till|is|was|will|would|works|please|pls|plz|thanks|thx|ok|" +
  "sharp|this|next|last|every|today|tonight|tomorrow|tmrw|yesterday|i|we|you|mon|tues?|wed|thu|thurs|fri|sat|sun|" +
  "(?:mon|tues|wednes|thurs|fri|satur|sun)day";

/** No noun follows: it holds after "the 2nd" in "on the 2nd at noon", but not in "on the 2nd floor". */
export const standsAlone = where(new RegExp(`(?![-.,:/]\\d|[-%°'])\\s*(?:$|[^\\s\\p{L}\\d]|(?:${LINKS})\\b)`, "iuy"));
