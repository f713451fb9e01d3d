import { CAPTURE_NAME, escapePhrase } from "../language/phrase";
import { USUALLY_IS } from "../language/short-forms";
import { isGlued, keyOf, type Token } from "../language/tokens";
import { type Occurrence, occurrenceAt } from "./find";
import { bodyWalk } from "./hear-phrase";
import { endOf, type Scene, startOf } from "./scene";

/** The built-in entities that are worth a capture, with its name. Of equally long readings the first is taken. */
const SUGGESTED = new Map([
  ["core.url", "url"],
  ["core.email", "email"],
  ["core.channel", "channel"],
  ["core.number", "number"],
  ["core.date", "date"],
  ["core.time", "time"],
  ["core.time.duration", "duration"],
  ["core.date.duration", "duration"],
]);
/** These read better as words of the phrase, where the entity does without them. */
const PREPOSITIONS = new Set(["on", "at", "for", "by"]);
const ALSO_WORDS = new Set(["sat", "sun", "wed", "mar", "may", "march", "one", "a", "an", "now", "second"]);

/** A phrase that hears the message and others like it. Signs go, since a phrase that has one requires it. */
export function suggestPhrase(scene: Scene): string {
  const { tokens, text } = scene;
  const body = bodyWalk(scene);
  const entities = [...scene.setting.entities.own.keys(), ...SUGGESTED.keys()];
  const used = new Map<string, number>();
  const hasWords = tokens.slice(body.from, body.to).some((token) => token.isWord);
  let phrase = "";
  let end = -1;
  const add = (piece: string, from: number, to: number): number => {
    phrase += (from === end && isGlued(tokens, from) ? "" : " ") + piece;
    end = to;
    return to;
  };
  for (let at = body.from; at < body.to; ) {
    const token = tokens[at] as Token;
    const mentionEnd = scene.mentions?.get(at);
    const found = PREPOSITIONS.has(keyOf(text, token)) ? undefined : longestAt(entities, scene, at, body.to);
    if (mentionEnd) at = add(" @me ", at, mentionEnd);
    else if (found) at = add(`{{${nameFor(found.entity, used)}:${found.entity}}}`, at, found.to);
    else if (token.isWord || !hasWords || joinsWords(scene, at)) {
      let to = at + 1;
      while (tokens[to]?.joint) to++;
      at = add(escapePhrase(writtenWord(scene, at, to)), at, to);
    } else at++;
  }
  return phrase.replace(/ +/g, " ").trim();
}

function longestAt(entities: readonly string[], scene: Scene, at: number, limit: number): Occurrence | undefined {
  if (scene.budget.refusal) return undefined;
  const found = scene.budget.attempt(() => entities.flatMap((entity) => occurrenceAt(entity, scene, at, limit) ?? []));
  return found?.filter((one) => !isPlainWord(one, scene)).sort((a, b) => b.to - a.to)[0];
}

/** “The cat sat” has no date in it and “I need one” no number, but “on sat” has. */
function isPlainWord({ entity, from, to }: Occurrence, scene: Scene): boolean {
  const wordAt = (at: number): string => scene.text.slice(startOf(scene, at), endOf(scene, at + 1)).toLowerCase();
  if (!SUGGESTED.has(entity) || to > from + 1 || !ALSO_WORDS.has(wordAt(from))) return false;
  return from === 0 || !PREPOSITIONS.has(wordAt(from - 1));
}

function nameFor(entity: string, used: Map<string, number>): string {
  const last = SUGGESTED.get(entity) ?? entity.slice(entity.lastIndexOf(".") + 1);
  const name = CAPTURE_NAME.test(last) ? last : "thing";
  const count = (used.get(name) ?? 0) + 1;
  used.set(name, count);
  return count > 1 ? `${name}${count}` : name;
}

/** The hyphen of “e-mail” stays. */
function joinsWords({ tokens, text }: Scene, at: number): boolean {
  const isInside = isGlued(tokens, at) && isGlued(tokens, at + 1) && tokens[at - 1]?.isWord && tokens[at + 1]?.isWord;
  return Boolean(isInside) && "-./&".includes(text.charAt(tokens[at]?.start ?? 0));
}

/** A contraction that a phrase would refuse is written out in its likeliest reading. */
function writtenWord(scene: Scene, from: number, to: number): string {
  const parts = scene.tokens.slice(from, to);
  const [stem, ending] = parts.map((part) => keyOf(scene.text, part));
  const isPlain = parts.every(({ readings }) => !readings) || (USUALLY_IS.has(stem ?? "") && ending === "is");
  return isPlain ? scene.text.slice(startOf(scene, from), endOf(scene, to)) : parts.map(({ key }) => key).join(" ");
}
