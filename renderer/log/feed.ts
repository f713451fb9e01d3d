import { createStore, type StoreApi } from "zustand";
import type { LogEntry } from "../../core/log/entry";
import { fitsFilter } from "../../core/log/fits";
import type { LogFilter, LogPage, PageQuery } from "../../core/log/queries";
import { MOST_HELD, type Reader, withLive, withNewer, withOlder } from "../../core/log/stretch";
import { reasonOf } from "../../core/problem";
import { onHostEvent, request } from "../api/client";

/** Live entries are drawn together, at most this often. */
const BEAT = 200;
/** On a slow or busy machine it rests this many times as long as the drawing took, so that typing comes first. */
const REST = 10;
const SLOWEST_BEAT = 2000;
/** A hidden window's timers may sleep for a minute, so this many do not wait for theirs. */
const MOST_WAITING = 5000;
/** About a screenful, so that the log opens quickly. A taller window asks for more. */
const FIRST_PAGE = 50;

export interface FeedState {
  /** Absent until the host has answered. */
  page?: LogPage;
  error?: string;
}

/** A bounded stretch of the log under one filter, kept up to date. */
export interface Feed {
  readonly store: StoreApi<FeedState>;
  /** `reader` is asked just before each change. Returns the way to stop. */
  start(reader: () => Reader): () => void;
  extend(side: "older" | "newer"): void;
  toEnd(): Promise<void>;
}

export function createFeed(bot: string, filter: LogFilter, around: number | undefined): Feed {
  const store = createStore<FeedState>(() => ({}));
  const fits = fitsFilter(filter);
  const waiting = new Map<number, LogEntry>();
  let reader: (() => Reader) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue = Promise.resolve();
  let asking = 0;

  const ask = (query: PageQuery): Promise<LogPage> => request("log.page", { bot, query: { ...filter, ...query } });

  /** What arrives while a page is on its way waits for it, so that nothing falls between the two. */
  function takeWaiting(): void {
    const { page } = store.getState();
    if (asking > 0 || !reader) return;
    const arrived = [...waiting.values()];
    waiting.clear();
    const next = page && withLive(page, arrived, reader());
    if (next !== page) store.setState({ page: next });
  }

  function beat(): void {
    timer = undefined;
    if (waiting.size === 0) return;
    const began = performance.now();
    timer = setTimeout(() => {
      const rest = REST * (performance.now() - began);
      timer = setTimeout(beat, Math.min(Math.max(rest, BEAT), SLOWEST_BEAT));
    });
    takeWaiting();
  }

  function load(next: (held: LogPage | undefined) => Promise<LogPage>): Promise<void> {
    asking++;
    queue = queue
      .then(() => next(store.getState().page))
      .then(
        (page): FeedState => ({ page, error: undefined }),
        (error: unknown): FeedState => ({ error: reasonOf(error) }),
      )
      .then((state) => {
        asking--;
        store.setState(state);
      });
    return queue;
  }

  /** The same stretch again, after an import or an erasure. Lines that are still there are not drawn anew. */
  async function reread(held: LogPage | undefined): Promise<LogPage> {
    const first = held?.entries[0];
    if (!held || !first) return ask({});
    const here = reader?.().following ? undefined : await ask({ after: first.id - 1, limit: MOST_HELD });
    const page = here?.entries.length ? here : await ask({ limit: Math.max(held.entries.length, MOST_HELD / 3) });
    const known = new Map(held.entries.map((entry) => [entry.id, entry]));
    return { ...page, entries: page.entries.map((entry) => known.get(entry.id) ?? entry) };
  }

  function hear(entries: LogEntry[]): void {
    for (const entry of entries) if (fits(entry)) waiting.set(entry.id, entry);
    if (timer === undefined) beat();
    else if (waiting.size > MOST_WAITING) takeWaiting();
  }

  return {
    store,
    start(given) {
      reader = given;
      void load(() => ask(around === undefined ? { limit: FIRST_PAGE } : { around }));
      const stopListening = onHostEvent((event) => {
        if (event.kind === "logged" && event.bot === bot) hear(event.entries);
        if (event.kind === "changed" && event.topic === "log" && event.bot === bot) void load(reread);
      });
      return () => {
        stopListening();
        clearTimeout(timer);
        timer = undefined;
        reader = undefined;
      };
    },
    extend(side) {
      const { page: held, error } = store.getState();
      if (asking > 0 || error || !held?.[side]) return;
      void load(async () =>
        side === "older"
          ? withOlder(held, await ask({ before: held.entries[0]?.id }))
          : withNewer(held, await ask({ after: held.entries.at(-1)?.id })),
      );
    },
    toEnd: () => load(() => ask({})),
  };
}
