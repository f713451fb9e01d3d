import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Bot } from "../../core/bot/schema";
import { escapePhrase } from "../../core/language/phrase";
import { compilePhrase } from "../../core/language/steps";
import { compileSynonyms } from "../../core/language/synonyms";

/** One listener for each phrase, and messages of which every tenth says one of them. */
export interface Workload {
  bot: Bot;
  /** The phrases as plain sentences, for the floor and the peers. */
  sentences: string[];
  texts: string[];
}

export interface Corpus {
  sentences: string[];
  chat: string[];
}

const MESSAGES = 50_000;
const ENTRIES = 50_000;

/** Steps through a list by a prime, so that a small bot has as many topics as a large one. */
function pick<T>(list: readonly T[], index: number): T {
  return list[(index * 7919) % list.length] as T;
}

export function readCorpus(folder: string): Corpus {
  const { train } = JSON.parse(readFileSync(join(folder, "intents.json"), "utf8")) as { train: string[][] };
  const synonyms = compileSynonyms();
  // A sentence with an ambiguous contraction is not a valid phrase, and a listener that is off would cost nothing.
  const valid = [...new Set(train.map(([text = ""]) => text))].filter(
    (text) => compilePhrase(escapePhrase(text), synonyms).mistakes.length === 0,
  );
  const logs = join(folder, "ubuntu-irc");
  const chat = readdirSync(logs).flatMap((file) =>
    [...readFileSync(join(logs, file), "utf8").matchAll(/^\[\d\d:\d\d\] <[^>]+> (.+)$/gm)].map(([, text = ""]) => text),
  );
  return { sentences: valid.map((_, index) => pick(valid, index)), chat };
}

function workloadOf(phrases: string[], sentences: string[], chat: string[], entities?: Bot["entities"]): Workload {
  const listeners = phrases.map((phrase, index) => ({ id: `l${index}`, phrases: [phrase], in: ["any"] }));
  const texts = Array.from({ length: MESSAGES }, (_, index) =>
    index % 10 === 9 ? pick(sentences, (index - 9) / 10) : pick(chat, index),
  );
  // Through JSON, so that each text is a string of its own, as it is when it arrives, and not a slice of a file.
  return {
    bot: { format: 1, name: "Dewey", entities, listeners },
    sentences,
    texts: JSON.parse(JSON.stringify(texts)),
  };
}

export function plainWorkload({ sentences, chat }: Corpus, listeners: number): Workload {
  const chosen = sentences.slice(0, listeners);
  return workloadOf(chosen.map(escapePhrase), chosen, chat);
}

/**
 * In a third of the phrases an entity takes the place of one word, which in a third of those is the first word.
 * A sentence of a word or two gains the entity instead, or it would become a listener that hears nearly everything.
 */
export function entityWorkload({ sentences, chat }: Corpus, listeners: number): Workload {
  const entries = entriesFrom(chat);
  const kinds = (index: number): string[][] => [
    ["thing", pick(entries, index)],
    ["core.number", String(index)],
    ["thing", pick(entries, index)],
    ["core.date", "next friday"],
    ["core.text", "something or other"],
  ];
  const pairs = sentences.slice(0, listeners).map((sentence, index) => {
    if (index % 3 !== 0) return [escapePhrase(sentence), sentence];
    const words = sentence.split(" ");
    const place = index % 9 === 0 ? 0 : index % words.length;
    if (words.length < 3) words.splice(place, 0, "");
    const [entity, sample = ""] = pick(kinds(index), index);
    const withSlot = (list: string[], slot: string): string =>
      list.map((word, at) => (at === place ? slot : word)).join(" ");
    return [withSlot(words.map(escapePhrase), `{{x:${entity}}}`), withSlot(words, sample)];
  });
  const column = (at: number): string[] => pairs.map((pair) => pair[at] ?? "");
  return workloadOf(column(0), column(1), chat, { thing: { phrases: entries } });
}

/** Runs of one to three words from the chat, so that entries do turn up in the messages. */
function entriesFrom(chat: readonly string[]): string[] {
  const entries = new Set<string>();
  for (let index = 0; entries.size < ENTRIES && index < chat.length * 10; index++) {
    const words =
      pick(chat, index)
        .toLowerCase()
        .match(/[a-z]{3,}/g) ?? [];
    const start = index % (words.length || 1);
    if (words.length > 0) entries.add(words.slice(start, start + 1 + (index % 3)).join(" "));
  }
  return [...entries];
}
