import type { Socket } from "node:net";
import { StringDecoder } from "node:string_decoder";
import { type Element, xml } from "@xmpp/client";
import type { LinkHost } from "../link";
import { NS } from "./namespaces";
import { Refusal } from "./refusal";
import { keepXmlCharacters, showMasked } from "./wire-text";

/** An XML stream over one socket (RFC 6120, section 4). A login pulls elements from it; a session listens to it. */
export interface Stream {
  /** Resolves when it is over, with the error that ended it, if there was one. */
  readonly ended: Promise<unknown>;
  /** Opens the stream, or opens it again after a login, and gives the server's features. */
  begin(domain: string): Promise<Element>;
  /** Rejects with what ended the stream. */
  next(): Promise<Element>;
  /** Hands over every element from now on, starting with those that are waiting. */
  listen(listener: (element: Element) => void): void;
  send(element: Element, written?: (error?: Error | null) => void): void;
  /** Lets go of the socket for STARTTLS. Whatever else has arrived in the clear is thrown away. */
  release(): void;
  /** Says goodbye, and waits a moment for the server's. */
  close(): Promise<void>;
  destroy(cause?: unknown): void;
}

const LARGEST_STANZA = 16_000_000;
const MOST_WAITING = 50_000;
const GOODBYE_TIME = 2000;
const FOOTER = "</stream:stream>";

export function createStream(socket: Socket, raw: LinkHost["raw"]): Stream {
  const decoder = new StringDecoder("utf8");
  const waiting: Element[] = [];
  let parser = createParser();
  let listener: ((element: Element) => void) | undefined;
  let wake = (): void => {};
  let unparsed = 0;
  let over = false;
  let announceEnd: (cause: unknown) => void;
  const ended = new Promise((resolve) => {
    announceEnd = resolve;
  });

  function destroy(cause?: unknown): void {
    over = true;
    socket.destroy();
    announceEnd(cause);
    wake();
  }

  function createParser(): InstanceType<typeof xml.Parser> {
    let root: Element | undefined;
    return new xml.Parser()
      .on("start", (element) => {
        root = element;
        if (!element.is("stream", NS.stream)) destroy(new Error("it is not an XMPP server."));
      })
      .on("element", (element) => {
        // The parser would keep every keep-alive space for as long as the stream lasts.
        if (root) root.children.length = 0;
        receive(element);
      })
      .on("end", () => destroy())
      .on("error", () => destroy(new Error("what it sends is not XMPP. Check the port.")));
  }

  function receive(element: Element): void {
    if (over) return;
    unparsed = 0;
    raw("in", showMasked(element));
    if (element.is("error", NS.stream)) destroy(new Refusal(element));
    else if (listener) listener(element);
    else if (waiting.push(element) > MOST_WAITING) destroy(new Error("it sent too much during the login."));
    else wake();
  }

  function onData(chunk: Buffer): void {
    try {
      unparsed += chunk.length;
      if (unparsed > LARGEST_STANZA) throw new Error(`it sent a stanza of over ${LARGEST_STANZA / 1e6} MB.`);
      parser.write(decoder.write(chunk));
    } catch (error) {
      destroy(error);
    }
  }

  function write(text: string, shown: string, written?: (error?: Error | null) => void): void {
    if (over || socket.writableEnded) return void written?.(new Error("The connection is closed."));
    raw("out", shown);
    socket.write(keepXmlCharacters(text), written);
  }

  async function next(): Promise<Element> {
    for (;;) {
      const element = waiting.shift();
      if (element) return element;
      if (over) throw await ended;
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }

  socket.on("data", onData).on("error", destroy);
  socket.once("close", () => destroy());

  return {
    ended,
    next,
    destroy,
    async begin(domain) {
      parser = createParser();
      waiting.length = 0;
      const header = `<stream:stream to="${xml.escapeXML(domain)}" version="1.0" xmlns="${NS.client}" xmlns:stream="${NS.stream}">`;
      write(`<?xml version="1.0"?>${header}`, header);
      const features = await next();
      if (!features.is("features", NS.stream)) throw new Error("it did not say how to log in.");
      return features;
    },
    listen(handler) {
      listener = handler;
      for (const element of waiting.splice(0)) handler(element);
    },
    send: (element, written) => write(element.toString(), showMasked(element), written),
    release: () => void socket.off("data", onData),
    async close() {
      write(FOOTER, FOOTER);
      socket.end();
      const timer = setTimeout(destroy, GOODBYE_TIME);
      await ended;
      clearTimeout(timer);
    },
  };
}
