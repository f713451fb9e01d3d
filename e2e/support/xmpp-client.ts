import { once } from "node:events";
import { type Client, client, type Element, xml } from "@xmpp/client";
import { LOOPBACK } from "./ports";
import type { Prosody } from "./prosody";
import { createInbox, type Inbox } from "./until";

const MUC = "http://jabber.org/protocol/muc";
const PATIENCE = 30_000;

export interface HeardMessage {
  /** A full JID; in a room, `room/nick`. */
  from: string;
  text: string;
  type: string;
}

/** Somebody at a chat client. */
export interface XmppPerson {
  jid: string;
  fullJid: string;
  /** Every stanza that has reached them. */
  stanzas: Inbox<Element>;
  /** Every message with a body, less their own in rooms. */
  messages: Inbox<HeardMessage>;
  say(to: string, text: string): Promise<void>;
  sayInRoom(room: string, text: string): Promise<void>;
  /** The next message that has this text, fits this pattern, or is any at all. */
  hears(text?: string | RegExp): Promise<HeardMessage>;
  /** The next presence of this type from this JID, or from any resource of a bare one. */
  sees(from: string, type?: string): Promise<Element>;
  /** Resolves once they are in. Whoever enters a room first owns it. */
  join(room: string, nick?: string, password?: string): Promise<void>;
  leave(room: string): Promise<void>;
  /** Sets fields of the room's form, such as `roomsecret` or `membersonly`. */
  configure(room: string, fields: Record<string, string>): Promise<void>;
  /** Sends `subscribe`, `subscribed`, `unsubscribe` or `unsubscribed`. */
  presence(to: string, type: string): Promise<void>;
  setStatus(show?: string, text?: string): Promise<void>;
  /** Sends an IQ and gives its result, or rejects with its error. */
  ask(type: "get" | "set", to: string | undefined, query: Element): Promise<Element>;
  send(stanza: Element): Promise<void>;
  /** Resolves once the server has handled all that they sent, and they have all that it had for them by then. */
  sync(): Promise<void>;
  stop(): Promise<void>;
}

async function logIn(server: Prosody, username: string, password: string, resource: string): Promise<Client> {
  const { domain } = server;
  const service = server.tls ? server.tlsService : server.service;
  const credentials = { username, password: Buffer.from(password).toString("latin1") };
  const xmpp = client({
    service,
    domain,
    resource,
    timeout: PATIENCE,
    credentials: (use) => use(credentials, "PLAIN"),
  });
  xmpp.reconnect.stop();
  xmpp.on("error", () => {});
  xmpp.iqCallee.set("jabber:iq:roster", "query", () => true);
  // The library has no TLS options, and garbles a character that is split between two chunks.
  const tls = { host: LOOPBACK, port: server.tlsPort, ca: server.certificates.ca.cert, servername: domain };
  if (server.tls) xmpp.socketParameters = () => tls;
  await xmpp.connect(service);
  (xmpp.socket?.socket ?? xmpp.socket)?.setEncoding("utf8").setNoDelay();
  const online = once(xmpp, "online");
  xmpp.open({ domain }).catch(() => {});
  await online;
  return xmpp;
}

/** Logs a registered user in, fetches their roster and makes them available. */
export async function connectXmpp(
  server: Prosody,
  user: string,
  { password = `pw-${user}`, resource = "desk" } = {},
): Promise<XmppPerson> {
  const xmpp = await logIn(server, user, password, resource);
  const jid = `${user}@${server.domain}`;
  const stanzas = createInbox<Element>(String);
  const messages = createInbox<HeardMessage>();
  const nicks = new Map<string, string>();
  let sent = 0;

  xmpp.on("stanza", (stanza: Element) => {
    stanzas.push(stanza);
    const { from = "", type = "normal" } = stanza.attrs;
    const text = stanza.getChildText("body");
    const echo = type === "groupchat" && [...nicks].some(([room, nick]) => from === `${room}/${nick}`);
    if (text !== null && type !== "error" && !echo) messages.push({ from, text, type });
  });

  const send = (stanza: Element): Promise<void> => xmpp.send(stanza);
  const speak = (type: string, to: string, text: string): Promise<void> =>
    send(xml("message", { type, to, id: `${Date.now()}-${++sent}` }, xml("body", {}, text)));

  const person: XmppPerson = {
    jid,
    fullJid: `${jid}/${resource}`,
    stanzas,
    messages,
    send,
    say: (to, text) => speak("chat", to, text),
    sayInRoom: (room, text) => speak("groupchat", room, text),
    hears: (text = /^/) =>
      messages.next((heard) => (typeof text === "string" ? heard.text === text : text.test(heard.text))),
    sees: (from, type = "available") =>
      stanzas.next(
        ({ name, attrs }) =>
          name === "presence" &&
          (attrs.type ?? "available") === type &&
          (attrs.from === from || attrs.from?.startsWith(`${from}/`)),
      ),
    async join(room, nick = user, key = undefined) {
      nicks.set(room, nick);
      const request = xml("x", { xmlns: MUC }, xml("history", { maxstanzas: "0" }), key && xml("password", {}, key));
      await send(xml("presence", { to: `${room}/${nick}` }, request));
      await person.sees(`${room}/${nick}`);
    },
    async leave(room) {
      await person.presence(`${room}/${nicks.get(room)}`, "unavailable");
      await person.sees(`${room}/${nicks.get(room)}`, "unavailable");
    },
    async configure(room, fields) {
      const field = (name: string, value: string): Element => xml("field", { var: name }, xml("value", {}, value));
      const values = Object.entries(fields).map(([name, value]) => field(`muc#roomconfig_${name}`, value));
      const form = xml(
        "x",
        { xmlns: "jabber:x:data", type: "submit" },
        field("FORM_TYPE", `${MUC}#roomconfig`),
        values,
      );
      await person.ask("set", room, xml("query", { xmlns: `${MUC}#owner` }, form));
    },
    presence: (to, type) => send(xml("presence", { to, type })),
    setStatus: (show, text) =>
      send(xml("presence", {}, show && xml("show", {}, show), text && xml("status", {}, text))),
    ask: (type, to, query) => xmpp.iqCaller.request(xml("iq", { type, to }, query), PATIENCE),
    sync: async () => void (await person.ask("get", server.domain, xml("ping", { xmlns: "urn:xmpp:ping" }))),
    stop: () => xmpp.stop().catch(() => {}),
  };
  await person.ask("get", undefined, xml("query", { xmlns: "jabber:iq:roster" }));
  await person.setStatus();
  await person.sync();
  return person;
}
