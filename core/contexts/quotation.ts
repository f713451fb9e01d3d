const MAY_QUOTE = /[<>"'“”„‘«「『]/;
/** `> text` on any line, though not a face such as >_<. */
const MARKED = /^[ \t]*>+(?:[ \t]+\S|[\p{L}\p{N}])/mu;
/** `<nick> text`, perhaps after the time at which it was said. */
const PASTED = /^\s*(?:[[(]?\d[\d:./ -]{2,20}(?:[ap]m)?[\])]? {0,3})?<[ ~&@%+]?[^\s<>]{1,64}>\s+\S/iu;
const ENCLOSED =
  /^(?:["“„][^"“”]+["”“]|['‘](?:[^'‘’]|(?<=\p{L})['’](?=\p{L}))+['’]|«[^»]+»|「[^」]+」|『[^』]+』)[.!?]?$/u;

/** Whether a clean text quotes someone. */
export function isQuotation(text: string): boolean {
  return MAY_QUOTE.test(text) && (MARKED.test(text) || PASTED.test(text) || ENCLOSED.test(text.trim()));
}
