import { slugOf } from "../bot/defaults";
import type { Listener } from "../bot/schema";
import { checkRoomForListeners } from "../edit/listeners";
import { createNamer } from "../edit/names";
import type { Entry } from "../entities/schema";
import { LIMITS, TOO_MANY_ENTRIES } from "../limits";
import { createPhraser, entryPhrase, literalTemplate, oneLine } from "./literal";
import type { Sheet } from "./read";
import type { Role } from "./roles";

/** A row that was left out, by its number in the spreadsheet. */
export interface Skipped {
  row: number;
  reason: string;
}

type Rows = Pick<Sheet, "rows" | "rowNumbers" | "roles">;

function* rowsOf({ rows, rowNumbers, roles }: Rows): Generator<{ row: number; cells(role: Role): string[] }> {
  for (const [index, cells] of rows.entries()) {
    yield {
      row: rowNumbers[index] ?? index + 1,
      cells: (role) => cells.filter((cell, column) => cell && roles[column] === role),
    };
  }
}

/** A cell of synonyms is a list. Commas divide it only if nothing plainer does, and not within 1,000. */
function splitSynonyms(cell: string): string[] {
  return cell.split(/[;|\n]/.test(cell) ? /[;|\n]/ : /,(?!\d)|(?<!\d),/);
}

export function checkRoomForEntries(count: number): void {
  if (count > LIMITS.entityEntries) throw new Error(TOO_MANY_ENTRIES);
}

/** Rows with the same value become one entry. Throws past the limit of entries. */
export function entriesOf(sheet: Rows): { entries: Entry[]; skipped: Skipped[] } {
  const byValue = new Map<string, string[]>();
  const meanings = new Map<string, { value: string; row: number }>();
  const skipped: Skipped[] = [];
  for (const { row, cells } of rowsOf(sheet)) {
    const names = cells(sheet.roles.includes("entry") ? "entry" : "value");
    const texts = [...names, ...cells("synonyms").flatMap(splitSynonyms)].map(oneLine).filter(Boolean);
    const value = cells("value")[0] ?? texts[0];
    if (texts.length === 0 || value === undefined) {
      skipped.push({ row, reason: "It has no entry." });
      continue;
    }
    const same = texts.map((text) => meanings.get(entryPhrase(text).toLowerCase()));
    if (same.every((earlier) => earlier?.value.toLowerCase() === value.toLowerCase()))
      skipped.push({ row, reason: `It repeats row ${same[0]?.row}.` });
    for (const text of texts) {
      const phrase = entryPhrase(text);
      const earlier = meanings.get(phrase.toLowerCase());
      if (earlier && earlier.value.toLowerCase() !== value.toLowerCase())
        skipped.push({ row, reason: `“${text}” already means something else, in row ${earlier.row}.` });
      if (earlier) continue;
      meanings.set(phrase.toLowerCase(), { value, row });
      const say = byValue.get(value) ?? [];
      byValue.set(value, say);
      say.push(phrase);
    }
  }
  checkRoomForEntries(byValue.size);
  return { entries: [...byValue].map(([value, say]) => entryOf(value, say)), skipped };
}

function entryOf(value: string, say: string[]): Entry {
  if (say[0] === value) return say.length === 1 ? value : { say };
  // 7 is a number, but 007 and 1.10 are not.
  return { say, value: Number.isFinite(Number(value)) && String(Number(value)) === value ? Number(value) : value };
}

/** Lines of one cell are separate questions only if each ends as a question. */
function splitQuestions(cell: string): string[] {
  const lines = cell.split("\n").map(oneLine).filter(Boolean);
  return lines.every((line) => /[?？؟]$/.test(line)) ? lines : [lines.join(" ")];
}

/**
 * One listener for each answer, with all its questions as phrases and as examples. `heard` gives the listener that has
 * a phrase already, by the phrase in lower case. Throws past the limit of listeners.
 */
export function listenersOf(
  sheet: Rows,
  takenIds: Iterable<string> = [],
  heard: ReadonlyMap<string, string> = new Map(),
): { listeners: Listener[]; skipped: Skipped[] } {
  const phraseOf = createPhraser();
  const nameFor = createNamer(takenIds);
  const byAnswer = new Map<string, Listener & { phrases: string[]; examples: string[] }>();
  const asked = new Map<string, { key: string; row: number }>();
  const skipped: Skipped[] = [];
  for (const { row, cells } of rowsOf(sheet)) {
    const questions = cells("question").flatMap(splitQuestions);
    const replies = cells("answer").map(literalTemplate);
    if (questions.length === 0 || replies.length === 0) {
      skipped.push({ row, reason: questions.length === 0 ? "It has no question." : "It has no answer." });
      continue;
    }
    const [id] = cells("id");
    const [group] = cells("group");
    const key = JSON.stringify([replies, id, group]);
    for (const question of questions) {
      const phrase = phraseOf(question);
      const earlier = asked.get(phrase.toLowerCase());
      const hearer = heard.get(phrase.toLowerCase());
      if (hearer !== undefined) skipped.push({ row, reason: `The listener ${hearer} already hears “${question}”.` });
      else if (earlier && earlier.row !== row) {
        const fault = earlier.key === key ? "is repeated from" : "already has an answer, in";
        skipped.push({ row, reason: `“${question}” ${fault} row ${earlier.row}.` });
      }
      if (earlier || hearer !== undefined) continue;
      asked.set(phrase.toLowerCase(), { key, row });
      const listener = byAnswer.get(key) ?? {
        id: nameFor(slugOf(id ?? question.replace(/['’]/g, "")).replace(/-$/, "") || "answer"),
        ...(group ? { group: oneLine(group) } : {}),
        phrases: [],
        examples: [],
        do: [{ reply: replies.length > 1 ? replies : (replies[0] ?? "") }],
      };
      byAnswer.set(key, listener);
      listener.phrases.push(phrase);
      listener.examples.push(question);
    }
  }
  checkRoomForListeners(byAnswer.size);
  return { listeners: [...byAnswer.values()], skipped };
}
