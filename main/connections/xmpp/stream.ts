import type { Socket } from "node:net";
import type { Client, Element } from "@xmpp/client";
import type { LinkHost } from "../link";
import { abandonRequests } from "./guard-queries";
import { NS } from "./namespaces";
import { Refusal } from "./refusal";
import { attachTransport, type Transport } from "./transport";
import { showMasked } from "./wire-text";

/**
 * A client's stream (RFC 6120, section 4), with what arrives held back until it is handed over.
 * Trap: xmpp.js acts on any element at any time, even before TLS and from a server that has skipped the login.
 */
export interface Stream extends Pick<Transport, "ended" | "upgrade" | "written" | "destroy"> {
  readonly xmpp: Client;
  /** Rejects with what ended the stream. */
  next(): Promise<Element>;
  /** What the server says first, each time that the stream is opened. */
  features(): Promise<Element>;
  /** Takes every element from now on, starting with those that are waiting. */
  listen(listener: (element: Element) => void): void;
  /** Lets the library see it. */
  hand(element: Element): void;
  /** Says goodbye, and waits a moment for the server's. */
  close(): Promise<void>;
}

const MOST_WAITING = 50_000;
const GOODBYE_TIME = 2000;

export function openStream(xmpp: Client, socket: Socket, raw: LinkHost["raw"]): Stream {
  const transport = attachTransport(xmpp, socket, raw);
  const { ended, destroy, isOver } = transport;
  const hand = xmpp._onElement.bind(xmpp);
  const waiting: Element[] = [];
  let root: Element | undefined;
  let listener: ((element: Element) => void) | undefined;
  let leaving = false;
  let wake = (): void => {};

  function receive(element: Element): void {
    if (isOver()) return;
    transport.parsed();
    // Trap: its parser keeps every keep-alive space for as long as the stream lasts.
    if (root) root.children.length = 0;
    raw("in", showMasked(element));
    // Trap: it follows a redirect by itself, to a socket of its own.
    if (element.is("error", NS.stream)) destroy(new Refusal(element));
    else if (listener) listener(element);
    else if (waiting.push(element) > MOST_WAITING) destroy(new Error("it sent too much during the login."));
    else wake();
  }

  async function next(): Promise<Element> {
    for (;;) {
      const element = waiting.shift();
      if (element) return element;
      if (isOver()) throw await ended;
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }

  xmpp._onElement = receive;
  xmpp.on("opening", () => waiting.splice(0));
  xmpp.on("open", (header: Element) => {
    root = header;
    if (!header.is("stream", NS.stream)) destroy(new Error("it is not an XMPP server."));
  });
  xmpp.on("close", () => {
    // Trap: it does not return the server's goodbye (RFC 6120, section 4.4), nor hang up after it.
    if (!leaving) xmpp.write("</stream:stream>").catch(() => {});
    destroy();
  });
  xmpp.on("error", ({ name }: Error) => {
    if (name === "XMLError") destroy(new Error("what it sends is not XMPP. Check the port."));
  });
  void ended.then(() => {
    abandonRequests(xmpp.iqCaller);
    wake();
  });
  // Trap: `start` leaks a rejection if the socket fails. Whatever goes wrong here is told by `next`.
  const open = (): void => void xmpp.restart().catch(() => {});
  open();

  return {
    xmpp,
    ended,
    destroy,
    next,
    written: transport.written,
    upgrade: (encrypt) => transport.upgrade(encrypt).then(open),
    async features() {
      const features = await next();
      if (!features.is("features", NS.stream)) throw new Error("it did not say how to log in.");
      return features;
    },
    listen(handler) {
      listener = handler;
      for (const element of waiting.splice(0)) handler(element);
    },
    hand: (element) => void (isOver() || hand(element)),
    async close() {
      leaving = true;
      xmpp.stop().catch(destroy);
      const timer = setTimeout(destroy, GOODBYE_TIME);
      await ended;
      clearTimeout(timer);
    },
  };
}
