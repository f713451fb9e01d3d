import type { Inbox } from "../support/until";

/** Takes over what reaches an inbox, which would keep all of it and look only every few milliseconds. */
export function divert<T>(inbox: Inbox<T>, onArrival: (item: T) => void): void {
  inbox.push = onArrival;
}

/** Diverts an inbox, and gives a way to wait for the next arrival that fits. The others are dropped. */
export function arrivalsAt<T>(inbox: Inbox<T>): (fits: (item: T) => boolean) => Promise<void> {
  let look: (item: T) => void = () => {};
  divert(inbox, (item) => look(item));
  return (fits) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`Gave up waiting for ${fits}`)), 60_000);
      look = (item) => {
        if (!fits(item)) return;
        clearTimeout(timer);
        resolve();
      };
    });
}
