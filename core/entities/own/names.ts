/** The two built-in entities that the matcher reads itself. */
export const WORD = "core.word";
export const TEXT = "core.text";

/** What the window shows of them, as it does of the other built-in entities. */
export const MATCHER_ENTITIES = [
  { name: WORD, label: "Word", description: "Any one word.", examples: ["apple", "office"] },
  { name: TEXT, label: "Text", description: "Anything, one word or more.", examples: ["something", "a little jazz"] },
] as const;

/** Like a word, it never has a space in it, which narrows down where it can start. */
export const NICK = "core.nick";
