import { escapePhrase } from "../language/phrase";
import { compilePhrase } from "../language/steps";
import { compileSynonyms, type Synonyms } from "../language/synonyms";
import { cleanText } from "../language/text";

// A sign in a phrase is required, so those that only punctuate are left out.
const CLOSING = /(?<![?!.…？！。؟\s])[?!.…？！。؟\s]+$/;
const BETWEEN_WORDS = /[¿¡“”"？！。、，]|(?<![,;?!.…])[,;?!.…]+(?= )/g;
/** A message is split there too, and a contraction can be replaced only as a word of its own. */
const NUMBER_BEFORE_CONTRACTION = /(?<![\p{L}\p{N}]['’]?)\d+(?=\p{L}+['’])/gu;

/** A cell on one line, without what cannot be seen. */
export function oneLine(cell: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it removes
  const line = cell.replace(/[\s\x00-\x1f]+/g, " ").trim();
  return cleanText(line).text.trim() === "" ? "" : line;
}

/** The phrase of an entity's entry that hears this text. */
export function entryPhrase(text: string): string {
  return escapePhrase(text.replace(CLOSING, "") || text);
}

/** Makes phrases that hear a question. An ambiguous contraction, which a phrase may not have, becomes all its readings. */
export function createPhraser(synonyms: Synonyms = compileSynonyms(undefined)): (question: string) => string {
  return (question) => {
    const words = question.replace(CLOSING, "").replace(BETWEEN_WORDS, " ").replace(NUMBER_BEFORE_CONTRACTION, "$& ");
    const phrase = escapePhrase(oneLine(words) || question);
    return compilePhrase(phrase, synonyms).mistakes.reduceRight((text, { span, replacements }) => {
      if (!span || !replacements) return text;
      const readings = replacements.map((reading) => reading.text);
      const [before, rest] = [text.slice(0, span.start), text.slice(span.end)];
      // Brackets would change how the signs that hang on the word are read.
      const standsAlone = !/\S$/.test(before) && !/^\S/.test(rest);
      return before + (standsAlone ? `(${readings.join("|")})` : readings[0]) + rest;
    }, phrase);
  };
}

/** The template that says exactly this text. */
export function literalTemplate(text: string): string {
  return text.replace(/\{(?=[{%])/g, '{{ "{" }}');
}
