import { field } from "../form/field";
import { wordsOf } from "../language/synonyms";
import { cleanText, sentSpan } from "../language/text";
import { countWords, tokenize } from "../language/tokens";
import type { Scene } from "../matching/scene";
import { skeletonOf } from "../matching/skeleton";
import type { Span } from "../problem";
import { firstFew, type TextPattern, type Trigger } from "./trigger";

const fields = {
  exact: field.texts({ label: "Exact messages", help: "Capitals and punctuation count.", placeholder: "ping" }),
};

export const exact: Trigger<typeof fields> = {
  id: "exact",
  label: "Someone says exactly",
  description: "The message is this text and nothing else, apart from the address to the bot.",
  fields,
  items: (listener) => listener.exact ?? [],
  summary: (listener) => `Hears exactly ${firstFew(listener.exact)}`,
  compile(source) {
    const text = cleanText(source).text.trim();
    const tokens = tokenize(text);
    const words = countWords(text, tokens, 0, tokens.length);
    const pattern: TextPattern = {
      stage: "text",
      skeletons: [skeletonOf(wordsOf(text))],
      hear(scene) {
        const span = spanOf(text, scene);
        return span && { words, values: {}, marks: () => [sentSpan(scene.clean, span.start, span.end)] };
      },
      miss(scene) {
        const { start, end } = scene.address;
        const body = scene.text.slice(start, end);
        const at = start + body.length - body.trimStart().length;
        let same = 0;
        while (same < text.length && text[same] === scene.text[at + same]) same++;
        const token = scene.tokens.find((one) => one.end > at + same);
        const failedAt = token && sentSpan(scene.clean, token.start, token.end);
        return { marks: [], ...(failedAt && { failedAt }), reason: `Is not exactly “${text}”.` };
      },
      samples: () => ({ texts: [text], complete: true }),
    };
    return { pattern };
  },
};

/** The text itself may hold what looks like an address: “!ping”, or “thanks, dewey”. */
function spanOf(wanted: string, { text, address }: Scene): Span | undefined {
  for (const from of [address.start, address.afterName, 0]) {
    for (const to of [address.end, text.length]) {
      if (text.slice(from, to).trim() !== wanted) continue;
      const start = text.indexOf(wanted, from);
      return { start, end: start + wanted.length };
    }
  }
  return undefined;
}
