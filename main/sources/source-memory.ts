import { createHash } from "node:crypto";
import type { Json } from "../../core/json";
import type { Source, SourceItem } from "../../core/sources/source";
import type { Store } from "../../core/store";

const STATES = "source-states";
const SEEN = "source-items";
/** How many keys are remembered besides those of the items that are there now. */
export const REMEMBERED = 10_000;

type State = {
  /** A digest of the settings that decide what the source yields. */
  subject: string;
  /** Set once a poll has shown what was there to begin with. */
  begun?: boolean;
  memo?: Json;
  retryAt?: number;
};

export interface SourceMemory {
  state(): Readonly<State>;
  /** Remembers a poll, and gives those of its items that are new. */
  sift(items: SourceItem[], memo?: Json): SourceItem[];
  pauseUntil(retryAt: number): void;
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 16);
}

/** The same for two settings that differ only in how often they poll, in their backlog or in the order of keys. */
function subjectOf({ every: _every, backlog: _backlog, ...rest }: Source): string {
  return digest(JSON.stringify(Object.entries(rest).sort(([a], [b]) => (a < b ? -1 : 1))));
}

function forget(store: Store, id: string): void {
  store.batch(() => {
    store.delete(STATES, id);
    for (const [key] of store.list(SEEN, digest(id))) store.delete(SEEN, key);
  });
}

export function forgetSourcesExcept(store: Store, kept: ReadonlySet<string>): void {
  for (const [id] of store.list(STATES)) if (!kept.has(id)) forget(store, id);
}

/** What one source has seen. A source that is pointed at something else starts afresh. */
export function openSourceMemory(store: Store, id: string, source: Source): SourceMemory {
  const subject = subjectOf(source);
  const stored = store.get(STATES, id) as State | undefined;
  if (stored && stored.subject !== subject) forget(store, id);
  let state: State = stored?.subject === subject ? stored : { subject };

  const prefix = digest(id);
  const rows = (store.list(SEEN, prefix) as Array<[string, number]>).sort(([, a], [, b]) => a - b);
  /** In the order in which they will be forgotten. Each row holds its turn. */
  const seen = new Set(rows.map(([key]) => key));
  let turn = rows.at(-1)?.[1] ?? 0;
  let present = new Set<string>();

  function save(next: State): void {
    if (JSON.stringify(next) !== JSON.stringify(state)) store.set(STATES, id, next as Json);
  }

  /** Stores first, so that a failing disk leaves the items new for the next poll. */
  function remember(current: Set<string>, next: State): void {
    // An item's time in memory starts when it drops out, however long it was there.
    const renewed = [
      ...[...present].filter((key) => !current.has(key)),
      ...[...current].filter((key) => !seen.has(key)),
    ];
    store.batch(() => {
      for (const key of renewed) store.set(SEEN, key, ++turn);
      save(next);
    });
    for (const key of renewed) {
      seen.delete(key);
      seen.add(key);
    }
    present = current;
    state = next;
  }

  function trim(): void {
    for (const key of seen) {
      if (seen.size <= REMEMBERED + present.size) return;
      if (present.has(key)) continue;
      store.delete(SEEN, key);
      seen.delete(key);
    }
  }

  return {
    state: () => state,
    sift(items, memo) {
      const current = new Set<string>();
      const fresh = items.filter((item) => {
        const keys = item.keys.map((key) => prefix + digest(key));
        const isNew = keys.every((key) => !seen.has(key) && !current.has(key));
        for (const key of keys) current.add(key);
        return isNew;
      });
      remember(current, { subject, begun: true, memo });
      if (seen.size > REMEMBERED + present.size) store.batch(trim);
      return fresh;
    },
    pauseUntil(retryAt) {
      save({ ...state, retryAt });
      state = { ...state, retryAt };
    },
  };
}
