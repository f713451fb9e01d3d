import { type Client, client, type Element } from "@xmpp/client";
import { type Jid, parseJid } from "../../../core/roster/jid";
import { Undeliverable } from "../link";

export interface Identity {
  jid: Jid;
  password: string;
  /** Without one, the server makes one up. */
  resource?: string;
}

// Servers hang up on a stanza that is too large for them, and need take no more than 10,000 bytes (RFC 6120, 13.12).
const LARGEST_STANZA = 10_000;

/**
 * An xmpp.js client for one socket. One that is used again keeps the listeners of a login that was cut short, and
 * hears the close of its old socket as that of the new one.
 */
export function createClient({ jid, password, resource }: Identity): Client {
  const xmpp = client({
    domain: jid.domain,
    username: jid.local,
    resource,
    credentials: (authenticate, [mechanism]) => authenticate({ username: jid.local, password }, mechanism),
  });
  // Trap: it retries every second, a wrong password too, and gives up for good on a silent server.
  xmpp.reconnect.stop();
  // Trap: it waits two seconds for the server. The deadlines are ours, on the connection's clock.
  xmpp.timeout = 0;
  // Trap: an error that nobody listens for ends the process.
  xmpp.on("error", () => {});
  // Trap: it throws on a sender's address that it cannot read.
  intercept(xmpp, (element, pass) => {
    if (element.attrs.from === undefined || parseJid(element.attrs.from)) pass(element);
  });
  // Trap: it sends a stanza of any size, even in answer to a stranger's request with a huge id.
  const send = xmpp.send.bind(xmpp);
  xmpp.send = async (element) => {
    if (Buffer.byteLength(element.toString()) > LARGEST_STANZA)
      throw new Undeliverable(`That is too long to send: the limit is ${LARGEST_STANZA.toLocaleString("en")} bytes.`);
    await send(element);
  };
  return xmpp;
}

/**
 * Puts `filter` between the parser and the library, ahead of those put there before. The library's own middleware
 * cannot do that: what is added to it runs last.
 */
export function intercept(xmpp: Client, filter: (element: Element, pass: (element: Element) => void) => void): void {
  const pass = xmpp._onElement.bind(xmpp);
  xmpp._onElement = (element) => filter(element, pass);
}
