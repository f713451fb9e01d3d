import { z } from "zod";
import type { ContactRequest } from "../../../core/roster/contact";
import type { Store } from "../../../core/store";

/** The contact requests that wait for the owner. They are stored, so they survive a restart. */
export interface Requests {
  /** Oldest first. */
  all(): ContactRequest[];
  get(jid: string): ContactRequest | undefined;
  /** False if too many are waiting. The server keeps the request, and brings it up again at each login. */
  add(request: ContactRequest): boolean;
  delete(jid: string): void;
}

export const MOST_REQUESTS = 1000;
const TABLE = "xmpp-requests";
const storedSchema = z.object({
  jid: z.string(),
  nick: z.string().optional(),
  message: z.string().optional(),
  when: z.number(),
});

/** `prefix` sets this account's rows apart. */
export function createRequests(store: Store, prefix: string, onChange: () => void): Requests {
  const stored = store.list(TABLE, prefix).flatMap(([, value]) => storedSchema.safeParse(value).data ?? []);
  const waiting = new Map(stored.sort((a, b) => a.when - b.when).map((request) => [request.jid, request]));
  return {
    all: () => [...waiting.values()],
    get: (jid) => waiting.get(jid),
    add(request) {
      if (waiting.size >= MOST_REQUESTS) return false;
      const { jid, nick, message, when } = request;
      store.set(TABLE, prefix + jid, { jid, when, ...(nick && { nick }), ...(message && { message }) });
      waiting.set(jid, request);
      onChange();
      return true;
    },
    delete(jid) {
      if (!waiting.delete(jid)) return;
      store.delete(TABLE, prefix + jid);
      onChange();
    },
  };
}
