import type { Account } from "../../core/accounts/account";
import type { Failure } from "../../core/accounts/state";
import type { Delivery } from "../../core/chat";
import { createManualClock } from "../../core/clock";
import type { ChatEvent, Message, Sender } from "../../core/message";
import { createMemoryStore } from "../../core/store";
import { createConnection } from "./create-connection";
import { type Link, LinkError, type LinkHost } from "./link";

export const CUT: Failure = { step: "connect", reason: "It was cut.", final: false };

/** For tests: a real connection on a manual clock, over a link that does as it is told. */
export function connectToFakeLink(settings: Partial<Account> = {}) {
  const clock = createManualClock(1_000_000);
  const account = { protocol: "irc", host: "irc.example.org", ...settings } as Account;
  const seen = {
    sent: [] as string[],
    heard: [] as Array<Message | ChatEvent>,
    ignored: [] as string[],
    deliveries: [] as Delivery[],
    warnings: [] as string[],
    calls: [] as string[],
  };
  const behaviour = {
    failure: undefined as Failure | undefined,
    joining: new Set<string>(),
    acknowledge: async (_line: string): Promise<void> => {},
    answer: (_message: Message): string | undefined => undefined,
  };
  const hosts: LinkHost[] = [];
  const link: Link = {
    async open() {
      seen.calls.push("open");
      if (behaviour.failure) throw new LinkError(behaviour.failure);
      return { resumed: false };
    },
    close: async () => void seen.calls.push("close"),
    probe: () => void seen.calls.push("probe"),
    refresh: () => void seen.calls.push("refresh"),
    joining: (to) => behaviour.joining.has(to),
    pack: ({ text }) =>
      text
        .split("\n")
        .filter(Boolean)
        .map((line) => ({ send: () => send(line) })),
    perform: async () => {},
    nick: () => "dewey",
    places: () => [],
  };
  const connection = createConnection(
    {
      id: "test",
      account,
      nick: "dewey",
      clock,
      store: createMemoryStore(),
      secret: () => undefined,
      onState() {},
      onRoster() {},
      onWarning: (text) => seen.warnings.push(text),
      onHeard,
    },
    (host) => {
      hosts.push(host);
      return link;
    },
  );

  function send(line: string): Promise<void> {
    seen.sent.push(line);
    return behaviour.acknowledge(line);
  }

  function onHeard(stimulus: Message | ChatEvent, ignored?: string): boolean {
    if (ignored) seen.ignored.push(ignored);
    else seen.heard.push(stimulus);
    const text = !ignored && stimulus.kind === "message" && behaviour.answer(stimulus);
    if (text) say("#general", text);
    return Boolean(text);
  }

  function say(to: string, text: string): void {
    connection.say({ account: "test", to, text }, (delivery) => seen.deliveries.push(delivery));
  }

  const host = (): LinkHost => hosts.at(-1) as LinkHost;

  function hear(sender: string | (Partial<Sender> & { nick: string }), what: string): void {
    const given = typeof sender === "string" ? { nick: sender } : sender;
    const who = { key: given.nick.toLowerCase(), address: given.nick, ...given };
    const where = { kind: "channel", name: "#general", key: "#general", address: "#general" } as const;
    const origin = { kind: account.protocol, id: "test", nick: "dewey" };
    host().heard({ kind: "message", origin, who, what, where, when: clock.now() });
  }

  /** Lets time go by, and promises settle after each timer. */
  async function pass(milliseconds = 0): Promise<void> {
    const end = clock.now() + milliseconds;
    do {
      await new Promise(setImmediate);
      clock.moveTo(Math.min(end, clock.next() ?? end));
    } while (clock.now() < end);
    await new Promise(setImmediate);
  }

  connection.start();
  return { ...seen, account, behaviour, clock, connection, host, say, hear, pass };
}
