import { type Client, type Element, type StreamManagement, xml } from "@xmpp/client";
import { intercept } from "./client";
import { NS } from "./namespaces";

/** One confirmation then serves a whole burst of replies. */
const CONFIRM_WITHIN = 200;

/** Mends the stream management (XEP-0198) of xmpp.js. `onResumed` comes just before the unconfirmed is sent again. */
export function mendStreamManagement(xmpp: Client, onResumed: () => void): void {
  const state = xmpp.streamManagement;
  // Trap: it says goodbye to a silent link, which ends a session that could be resumed. Our pings find those.
  state.timeout = 0;
  state.requestAckInterval = 0;
  askWithin(xmpp, CONFIRM_WITHIN);

  intercept(xmpp, (element, pass) => {
    if (xmpp.isStanza(element)) return countOnce(state, () => pass(element));
    if (element.is("enabled", NS.acks) && !/^(true|1)$/.test(element.attrs.resume ?? ""))
      // Trap: it would try to resume a session that the server has not offered to keep (section 3).
      element.attrs.id = undefined;
    if (["a", "resumed", "failed"].some((name) => element.is(name, NS.acks))) {
      element.attrs.h = believableCount(state, element);
      // Trap: it ignores how far a server that cannot resume says that it got (section 5), so replies would repeat.
      if (!element.is("a")) pass(xml("a", { xmlns: NS.acks, h: element.attrs.h }));
    }
    // With nothing to carry it, TCP acknowledges a confirmation 40 ms late, and Nagle's algorithm makes the server
    // hold the next message until then. A space (RFC 6120, section 4.6.1) carries it at once.
    if (element.is("a", NS.acks)) xmpp.write(" ").catch(() => {});
    if (element.is("resumed", NS.acks)) {
      onResumed();
      dateUnconfirmed(state);
    }
    pass(element);
  });
}

/** Trap: under steady traffic, its pause before asking for a confirmation never ends. This one counts from the first. */
function askWithin(xmpp: Client, pause: number): void {
  let due: number | undefined;
  xmpp.on("send", (element: Element) => {
    if (element.is("r", NS.acks)) due = undefined;
  });
  Object.defineProperty(xmpp.streamManagement, "requestAckDebounce", {
    get() {
      due ??= performance.now() + pause;
      return Math.max(0, due - performance.now());
    },
  });
}

/** Lets a new client resume the session of the one before. */
export function carryOver({ id, inbound, outbound, outbound_q }: StreamManagement, to: StreamManagement): void {
  if (id) Object.assign(to, { id, inbound, outbound, outbound_q });
}

/**
 * Trap: it does not count the replies to its own requests, nor malformed requests. After a cut the server then sends
 * as many stanzas again. The count wraps at 2^32 (section 4), which is what `>>> 0` does.
 */
function countOnce(state: StreamManagement, handle: () => void): void {
  const before = state.inbound;
  try {
    handle();
  } finally {
    state.inbound = (before + 1) >>> 0;
  }
}

/** Trap: it throws on a count of more than was sent, and stalls on one that has wrapped. The first confirms nothing. */
function believableCount({ outbound, outbound_q }: StreamManagement, { attrs }: Element): string {
  const news = (Number(attrs.h) - outbound) >>> 0;
  return String(outbound + (news > outbound_q.length ? 0 : news));
}

/** Trap: it dates what it sends again in the name of the bot's real address, which a room would show to everyone. */
function dateUnconfirmed({ outbound_q }: StreamManagement): void {
  for (const { stanza, stamp } of outbound_q)
    if (stanza.is("message") && !stanza.getChild("delay", NS.delay))
      stanza.append(xml("delay", { xmlns: NS.delay, stamp }));
}
