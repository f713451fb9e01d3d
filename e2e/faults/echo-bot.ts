import type { Bot } from "../../core/bot/schema";
import { LOOPBACK } from "../support/ports";
import type { Prosody } from "../support/prosody";

type Account = NonNullable<Bot["accounts"]>[string];

/** The usual pace, which is there to spare real servers, would be all that a run measured. */
const UNPACED = { burst: 100_000, linesPerSecond: 100_000 };

export function numbered<T>(count: number, make: (n: number) => T): T[] {
  return Array.from({ length: count }, (_, n) => make(n));
}

export function ircAccount(port: number, channels: string[]): Account {
  return { protocol: "irc", host: LOOPBACK, port, tls: false, channels, ...UNPACED };
}

/** `port` is the server's STARTTLS port, or a proxy for it. */
export function xmppAccount(server: Prosody, rooms: string[], port = server.port): Account {
  const service = `xmpp://${LOOPBACK}:${port}`;
  return { protocol: "xmpp", jid: "bot@localhost", service, ca: server.certificates.ca.certPath, rooms, ...UNPACED };
}

/** Answers `!echo TEXT` with the text and `!count` with a number that it remembers, among `more` other listeners. */
export function echoBot(name: string, accounts: Record<string, Account>, more = 0): Bot {
  return {
    format: 1,
    name,
    nick: name,
    prefix: "!",
    accounts,
    listeners: [
      { id: "echo", commands: ["echo :text"], do: [{ reply: "{{ text }}" }] },
      { id: "count", commands: ["count"], do: [{ add: { "bot.count": 1 } }, { reply: "{{ bot.count }}" }] },
      ...numbered(more, (n) => ({
        id: `topic-${n}`,
        phrases: [`tell me about topic${n}`, `what is [the] topic${n} on {{day:core.date}}`],
        in: ["any"],
        do: [{ reply: `Topic ${n} is on the wiki, {{ who }}.` }],
      })),
    ],
  };
}
