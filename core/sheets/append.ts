import { wordsOf } from "../bot/describe";
import type { Entry } from "../entities/schema";
import { checkRoomForEntries } from "./convert";

export interface Appended {
  entries: Entry[];
  added: number;
  /** Entries that were there, and gained ways to say them. */
  extended: number;
  /** Entries that were there as they are. */
  known: number;
  /** Phrases that are left out, because they mean something else already. */
  clashes: string[];
}

function sayOf(entry: Entry): string[] {
  return typeof entry === "string" ? [entry] : entry.say;
}

function ownValueOf(entry: Entry): unknown {
  return typeof entry === "string" ? undefined : entry.value;
}

function meaningOf(entry: Entry): string {
  return wordsOf(ownValueOf(entry) ?? sayOf(entry)[0]).toLowerCase();
}

/** An entity's entries followed by those of a sheet, so that no phrase and no value comes twice. */
export function appendEntries(existing: readonly Entry[], incoming: readonly Entry[]): Appended {
  const entries = existing.filter((entry) => ownValueOf(entry) !== undefined || sayOf(entry).some(Boolean));
  const byMeaning = new Map(entries.map((entry, index) => [meaningOf(entry), index]));
  const byPhrase = new Map(entries.flatMap((entry, index) => sayOf(entry).map((say) => [say.toLowerCase(), index])));
  const result: Appended = { entries, added: 0, extended: 0, known: 0, clashes: [] };
  for (const entry of incoming) {
    const say = sayOf(entry);
    const holderOf = (phrase = ""): number | undefined => byPhrase.get(phrase.toLowerCase());
    // An entry without a value of its own is known by its first phrase.
    const index = byMeaning.get(meaningOf(entry)) ?? (ownValueOf(entry) === undefined ? holderOf(say[0]) : undefined);
    const old = index === undefined ? undefined : entries[index];
    const fresh = say.filter((phrase) => holderOf(phrase) === undefined);
    for (const phrase of say) if (![undefined, index].includes(holderOf(phrase))) result.clashes.push(phrase);
    if (old === undefined || index === undefined) {
      if (fresh.length === 0) continue;
      entries.push(typeof entry === "string" ? entry : { ...entry, say: fresh });
      result.added++;
    } else if (fresh.length > 0) {
      entries[index] = { ...(typeof old === "string" ? {} : old), say: [...sayOf(old), ...fresh] };
      result.extended++;
    } else result.known++;
  }
  checkRoomForEntries(entries.length);
  return result;
}
