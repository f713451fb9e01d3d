import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE = 30_000;
const POLL = 10;

type Truthy<T> = Exclude<T, false | 0 | "" | null | undefined>;

/** Waits until `condition` gives something truthy, and returns that. `what` is for the error if it never does. */
export async function until<T>(
  condition: () => T | Promise<T>,
  what: string | (() => string) = String(condition),
  patience = PATIENCE,
): Promise<Truthy<T>> {
  const deadline = performance.now() + patience;
  for (;;) {
    const value = await condition();
    if (value) return value as Truthy<T>;
    if (performance.now() > deadline)
      throw new Error(`Gave up waiting for ${typeof what === "string" ? what : what()}`);
    await sleep(POLL);
  }
}

/** Collects what arrives, so that a test can wait for it whether it has come yet or not. */
export interface Inbox<T> {
  /** Everything that has arrived, taken or not, oldest first. */
  readonly all: readonly T[];
  push(item: T): void;
  /** Takes the oldest item that fits and has not been taken, waiting for one if need be. */
  next(fits?: (item: T) => unknown, patience?: number): Promise<T>;
  /** What has arrived and has not been taken. */
  unread(): T[];
  clear(): void;
}

export function createInbox<T>(describe: (item: T) => string = (item) => JSON.stringify(item)): Inbox<T> {
  const all: T[] = [];
  const unread: T[] = [];
  return {
    all,
    push(item) {
      all.push(item);
      unread.push(item);
    },
    async next(fits = () => true, patience = PATIENCE) {
      const take = (): [T] | undefined => {
        const index = unread.findIndex((item) => fits(item));
        return index < 0 ? undefined : (unread.splice(index, 1) as [T]);
      };
      const what = (): string => `${fits}. The latest unread:\n${unread.slice(-20).map(describe).join("\n")}`;
      return (await until(take, what, patience))[0];
    },
    unread: () => [...unread],
    clear() {
      all.length = 0;
      unread.length = 0;
    },
  };
}
