import type { Element } from "@xmpp/client";

/** A stanza on its way out. */
export interface Outgoing {
  stanza: Element;
  /** Called once, with an error if the server never confirmed it. */
  settle(error?: Error | null): void;
}

/** What each side of a managed stream has handled (XEP-0198, section 4). It outlasts the socket. */
export interface Ledger {
  /** How many of the server's stanzas have been handled, as the `h` to report. */
  handled(): string;
  countHandled(): void;
  add(outgoing: Outgoing): void;
  /** Takes the server's `h`. One that makes no sense confirms nothing. */
  confirm(h: string | undefined): void;
  /** Takes out what is still unconfirmed, oldest first. */
  takeUnconfirmed(): Outgoing[];
  size(): number;
}

export function createLedger(): Ledger {
  const unconfirmed: Outgoing[] = [];
  // Both wrap at 2^32, which is what `>>> 0` does.
  let handled = 0;
  let confirmed = 0;
  return {
    handled: () => String(handled),
    countHandled() {
      handled = (handled + 1) >>> 0;
    },
    add: (outgoing) => void unconfirmed.push(outgoing),
    confirm(h) {
      const count = (Number(h) - confirmed) >>> 0;
      if (count > unconfirmed.length) return;
      confirmed = (confirmed + count) >>> 0;
      for (const outgoing of unconfirmed.splice(0, count)) outgoing.settle();
    },
    takeUnconfirmed: () => unconfirmed.splice(0),
    size: () => unconfirmed.length,
  };
}
