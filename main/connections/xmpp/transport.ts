import { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import { StringDecoder } from "node:string_decoder";
import { TLSSocket } from "node:tls";
import { type Client, xml } from "@xmpp/client";
import type { LinkHost } from "../link";
import { keepXmlCharacters, masked } from "./wire-text";

/** Our socket, in the shape that xmpp.js expects of its own, which cannot be told whom to trust. */
export interface Transport {
  /** Resolves when it is over, with the error that ended it, if there was one. */
  readonly ended: Promise<unknown>;
  isOver(): boolean;
  /** For STARTTLS. Whatever else has arrived in the clear is thrown away. */
  upgrade(encrypt: () => Promise<Socket>): Promise<void>;
  /** Whether the last write reached the operating system. */
  written(): Promise<boolean>;
  /** A whole element has been parsed, so the size of the next is counted from here. */
  parsed(): void;
  /** Without a goodbye, so the session can be resumed. */
  destroy(cause?: unknown): void;
}

const LARGEST_STANZA = 16_000_000;

export function attachTransport(xmpp: Client, first: Socket, raw: LinkHost["raw"]): Transport {
  const pipe = Object.assign(new EventEmitter(), { secure: false, write, end: () => destroy() });
  let socket = first;
  let written = Promise.resolve(true);
  let unparsed = 0;
  let over = false;
  let announceEnd: (cause: unknown) => void;
  const ended = new Promise((resolve) => {
    announceEnd = resolve;
  });

  function destroy(cause?: unknown): void {
    if (over) return;
    over = true;
    socket.destroy();
    announceEnd(cause);
    // Trap: once told of the close, it no longer keeps for a resumption what it is in the middle of sending.
    setImmediate(() => pipe.emit("close"));
  }

  function read(next: Socket): void {
    // Trap: it decodes each chunk by itself, which garbles a character that is split between two.
    const decoder = new StringDecoder("utf8");
    socket = next;
    pipe.secure = next instanceof TLSSocket;
    next.on("error", destroy).once("close", () => destroy());
    next.on("data", (chunk: Buffer) => {
      // Trap: its parser has no limit, and throws out of the socket's handler.
      try {
        unparsed += chunk.length;
        if (unparsed > LARGEST_STANZA) throw new Error(`it sent a stanza of over ${LARGEST_STANZA / 1e6} MB.`);
        pipe.emit("data", decoder.write(chunk));
      } catch (error) {
        destroy(error);
      }
    });
  }

  /**
   * Trap: it awaits an answer, and keeps a stanza for a resumption, only once the write has called back. So it misses
   * a quick answer, and a failed write loses stanzas that the server may have counted. This calls back at once.
   */
  function write(text: string, done: () => void): void {
    if (over) written = Promise.resolve(false);
    else if (text) {
      if (text !== " ") raw("out", masked(text));
      // Trap: it lets through characters that end the stream.
      written = new Promise((resolve) => socket.write(keepXmlCharacters(text), (error) => resolve(!error)));
    }
    done();
  }

  read(first);
  // What its own `connect` does.
  xmpp.Transport = xmpp._findTransport("xmpp://host");
  xmpp.Parser = xml.Parser;
  xmpp._attachSocket(pipe);

  return {
    ended,
    destroy,
    isOver: () => over,
    written: () => written,
    parsed() {
      unparsed = 0;
    },
    async upgrade(encrypt) {
      socket.removeAllListeners("data");
      read(await encrypt());
    },
  };
}
