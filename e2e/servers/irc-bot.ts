import { test as anyTest, onTestFinished } from "vitest";
import type { IrcAccount } from "../../core/accounts/irc";
import type { SecretSlot } from "../../core/accounts/secret-slots";
import type { ConnectionState } from "../../core/accounts/state";
import type { Delivery, Speech } from "../../core/chat";
import type { Cancel, Clock } from "../../core/clock";
import type { ChatEvent, Message } from "../../core/message";
import { createMemoryStore, type Store } from "../../core/store";
import type { Connection } from "../../main/connections/connection";
import { createConnection } from "../../main/connections/create-connection";
import { systemClock } from "../../main/system-clock";
import { has } from "../support/installed";
import { connectIrc, type IrcClient, type IrcClientOptions } from "../support/irc-client";
import { startProxy, type TcpProxy } from "../support/proxy";
import { createInbox, type Inbox, until } from "../support/until";

/** A test that needs the real IRC servers. */
export const test = anyTest.skipIf(!has("ngircd", "inspircd", "anope"));

export interface BotOptions extends Omit<IrcAccount, "protocol"> {
  /** By `password`, `server-password`, or a channel's name for its key. */
  secrets?: Record<string, string>;
  /** What the bot answers, if anything. */
  answer?(message: Message): string | undefined;
  needsAccounts?: boolean;
  store?: Store;
  folder?: string;
}

/** A real connection, with all that it reports kept for the test to read. */
export interface TestBot {
  nick: string;
  account: IrcAccount;
  connection: Connection;
  messages: Inbox<Message>;
  events: Inbox<ChatEvent>;
  ignored: Inbox<{ what?: string; reason: string }>;
  warnings: Inbox<string>;
  /** Moves the bot's clock on, so that a test need not wait for its timers. */
  skip(milliseconds: number): void;
  say(to: string, text: string, style?: Speech["style"]): Promise<Delivery>;
  event(name: ChatEvent["name"]): Promise<ChatEvent>;
  reaches<K extends ConnectionState["kind"]>(kind: K): Promise<Extract<ConnectionState, { kind: K }>>;
  /** Online, and in every channel that it wants to be in. */
  settled(): Promise<TestBot>;
}

/** A name that no other test has used on the same server. */
export function unique(name: string): string {
  return name + Math.random().toString(36).slice(2, 7);
}

export function secretFrom(secrets: Record<string, string> = {}): (slot: SecretSlot) => string | undefined {
  return (slot) => secrets[slot.kind === "key" ? slot.place : slot.kind];
}

function createSkippingClock(): Clock & Pick<TestBot, "skip"> {
  let skipped = 0;
  const timers = new Set<{ time: number; ring(): void; cancel: Cancel }>();
  return {
    now: () => Date.now() + skipped,
    at(time, callback) {
      const ring = (): void => void (timers.delete(timer) && callback());
      const timer = { time, ring, cancel: systemClock.at(time - skipped, ring) };
      timers.add(timer);
      return () => {
        timers.delete(timer);
        timer.cancel();
      };
    },
    skip(milliseconds) {
      skipped += milliseconds;
      for (const timer of timers) {
        timer.cancel();
        timer.cancel = systemClock.at(timer.time - skipped, timer.ring);
      }
    },
  };
}

/** Starts a bot that stops with the test. Unless told otherwise, it is on loopback, without TLS or pacing. */
export function startBot({ secrets, answer, needsAccounts = true, store, folder, ...settings }: BotOptions): TestBot {
  const nick = settings.nick ?? unique("bot");
  const unpaced = { burst: 1000, linesPerSecond: 1000 };
  const account: IrcAccount = { protocol: "irc", host: "localhost", tls: false, ...unpaced, ...settings };
  const clock = createSkippingClock();
  const connection = createConnection({
    id: "test",
    account,
    nick,
    clock,
    store: store ?? createMemoryStore(),
    folder,
    secret: secretFrom(secrets),
    needsAccounts: () => needsAccounts,
    onState() {},
    onRoster() {},
    onWarning: (text) => bot.warnings.push(text),
    onHeard(stimulus, reason) {
      if (reason) bot.ignored.push({ what: stimulus.what, reason });
      else if (stimulus.kind === "event") bot.events.push(stimulus);
      else return hear(stimulus);
      return false;
    },
  });

  function hear(message: Message): boolean {
    bot.messages.push(message);
    const text = answer?.(message);
    if (text) void bot.say(message.where.address, text);
    return Boolean(text);
  }

  const describe = (): string => `${JSON.stringify(connection.state)}\n${JSON.stringify(connection.raw().slice(-15))}`;
  const bot: TestBot = {
    nick,
    account,
    connection,
    messages: createInbox(),
    events: createInbox(),
    ignored: createInbox(),
    warnings: createInbox(),
    skip: clock.skip,
    say: (to, text, style) => new Promise((resolve) => connection.say({ account: "test", to, text, style }, resolve)),
    event: (name) => bot.events.next((event) => event.name === name),
    reaches: (kind) => until(() => connection.state.kind === kind && (connection.state as never), describe),
    async settled() {
      const ready = (state: ConnectionState): boolean => state.kind === "online" && state.places.every((p) => p.joined);
      await until(() => ready(connection.state), describe);
      return bot;
    },
  };
  onTestFinished(() => connection.stop());
  connection.start();
  return bot;
}

/** A person who quits when the test ends. */
export async function person(port: number, name: string, more: Partial<IrcClientOptions> = {}): Promise<IrcClient> {
  const client = await connectIrc({ port, nick: unique(name), ...more });
  onTestFinished(() => client.quit());
  return client;
}

export async function proxyTo(port: number): Promise<TcpProxy> {
  const proxy = await startProxy(port);
  onTestFinished(() => proxy.stop());
  return proxy;
}

/** Ann, the operator of a new channel, and a bot that has joined it. */
export async function meet(
  port: number,
  options: BotOptions = {},
): Promise<{ ann: IrcClient; bot: TestBot; channel: string }> {
  const channel = unique("#c");
  const ann = await person(port, "ann", { channels: [channel] });
  const bot = await startBot({ port, channels: [channel], ...options }).settled();
  await ann.next("JOIN", bot.nick);
  return { ann, bot, channel };
}
