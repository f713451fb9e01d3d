import { createServer, type Socket } from "node:net";
import { TLSSocket } from "node:tls";
import { type Element, xml } from "@xmpp/client";
import { onTestFinished } from "vitest";
import type { Certificates } from "../support/certificates";
import { freePort, listen } from "../support/ports";
import { createInbox, type Inbox } from "../support/until";
import type { BotOptions } from "./xmpp-bot";

export interface MockOptions {
  /** Makes it offer STARTTLS. */
  certificates?: Certificates;
  /** Replaces what it says after its stream header, before the login. */
  greeting?(encrypted: boolean): string | undefined;
  /** What it offers after the login, besides binding. */
  offers?: string;
  /** Replaces its answer to an element. */
  answer?(element: Element): string | undefined;
  /** The items of the roster, as XML. */
  roster?: string;
}

/** A server that lets anyone in, and sends what a real one will not. It stops with the test. */
export interface MockServer {
  port: number;
  account: BotOptions;
  received: Inbox<Element>;
  /** The streams that the client has closed in good order. */
  goodbyes: Inbox<Element>;
  feed(data: string | Buffer): void;
}

export const SASL = 'xmlns="urn:ietf:params:xml:ns:xmpp-sasl"';
export const TLS = 'xmlns="urn:ietf:params:xml:ns:xmpp-tls"';
export const BIND = '<bind xmlns="urn:ietf:params:xml:ns:xmpp-bind"/>';
const HEADER = '<stream:stream xmlns="jabber:client" xmlns:stream="http://etherx.jabber.org/streams" version="1.0">';

export const features = (inner: string): string => `<stream:features>${inner}</stream:features>`;
export const mechanism = (name: string): string =>
  features(`<mechanisms ${SASL}><mechanism>${name}</mechanism></mechanisms>`);

export async function startMock(options: MockOptions = {}): Promise<MockServer> {
  const { certificates } = options;
  const received = createInbox<Element>(String);
  const goodbyes = createInbox<Element>(String);
  const sockets: Socket[] = [];

  function usualAnswer(element: Element): string {
    const { id, to, type } = element.attrs;
    const result = (inner: string): string => `<iq type="result" id="${id}"${to ? ` from="${to}"` : ""}>${inner}</iq>`;
    if (element.is("starttls")) return `<proceed ${TLS}/>`;
    if (element.is("auth")) return `<success ${SASL}/>`;
    if (!element.is("iq") || (type !== "get" && type !== "set")) return "";
    if (element.getChild("bind")) return result(BIND.replace("/>", "><jid>bot@localhost/earshot</jid></bind>"));
    return result(element.getChild("query") ? `<query xmlns="jabber:iq:roster">${options.roster ?? ""}</query>` : "");
  }

  function serve(socket: Socket, encrypted: boolean, loggedIn: boolean): void {
    const usual = certificates && !encrypted ? features(`<starttls ${TLS}/>`) : mechanism("PLAIN");
    const parser = new xml.Parser()
      .on("start", () =>
        socket.write(
          HEADER + (loggedIn ? features(BIND + (options.offers ?? "")) : (options.greeting?.(encrypted) ?? usual)),
        ),
      )
      .on("end", (stream) => {
        goodbyes.push(stream);
        socket.end();
      })
      .on("element", (element) => {
        received.push(element);
        const answer = options.answer?.(element) ?? usualAnswer(element);
        // An empty write would make a TLS socket deliver its next data from inside this handler.
        if (answer) socket.write(answer);
        if (answer.startsWith("<success")) serve(socket, encrypted, true);
        if (!answer.startsWith("<proceed")) return;
        socket.removeAllListeners("data");
        serve(accept(new TLSSocket(socket, { isServer: true, ...certificates?.localhost })), true, false);
      });
    socket.removeAllListeners("data").on("data", (chunk) => parser.write(String(chunk)));
  }

  function accept(socket: Socket): Socket {
    sockets.push(socket);
    return socket.setNoDelay().on("error", () => {});
  }

  const port = await freePort();
  const server = createServer((socket) => serve(accept(socket), false, false));
  await listen(server, port);
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const trust = certificates ? { ca: certificates.ca.certPath } : { allowPlaintext: true };
  return {
    port,
    account: { jid: "bot@localhost", password: "pw-bot", service: `xmpp://127.0.0.1:${port}`, ...trust },
    received,
    goodbyes,
    feed: (data) => void sockets.at(-1)?.write(data),
  };
}
