import { stripFormatting } from "../language/formatting";

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
// In a script without spaces each character is a word, so that any stretch of it can be found.
const WORD = new RegExp(
  String.raw`[${UNSPACED}\p{Extended_Pictographic}]|(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}])+`,
  "gu",
);
const NO_DIFFERENCE = /[\u0300-\u036f]|\p{Variation_Selector}|\p{Cf}/gu;

/** The words by which a text is found, without case, accents or formatting. The index on disk depends on this. */
export function searchWords(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  const plain = stripFormatting(text).normalize("NFKD").replace(NO_DIFFERENCE, "").normalize("NFC");
  return plain.toLowerCase().match(WORD) ?? [];
}

/** What a search asks for: runs of words that must each occur. */
export function searchTerms(search: string): string[][] {
  return (search.match(/["“][^"”]*["”]|\S+/g) ?? []).map(searchWords).filter((words) => words.length > 0);
}
