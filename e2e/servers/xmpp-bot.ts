import { onTestFinished } from "vitest";
import type { ConnectionState, Failure, PlaceState } from "../../core/accounts/state";
import type { XmppAccount } from "../../core/accounts/xmpp";
import type { Delivery } from "../../core/chat";
import { createManualClock } from "../../core/clock";
import type { ChatEvent, Message } from "../../core/message";
import type { Contact } from "../../core/roster/contact";
import { createMemoryStore, type Store } from "../../core/store";
import type { Connection } from "../../main/connections/connection";
import { createConnection } from "../../main/connections/create-connection";
import type { LinkHost } from "../../main/connections/link";
import type { ResolveSrv } from "../../main/connections/xmpp/find-servers";
import { createXmppLink } from "../../main/connections/xmpp/link";
import type { Prosody, XmppLogin } from "../support/prosody";
import { startProxy, type TcpProxy } from "../support/proxy";
import { createInbox, type Inbox, until } from "../support/until";
import { connectXmpp, type XmppPerson } from "../support/xmpp-client";

export interface BotOptions extends Omit<XmppAccount, "protocol"> {
  password?: string;
  /** The passwords of rooms. */
  keys?: Map<string, string>;
  store?: Store;
  resolveSrv?: ResolveSrv;
}

/** A real connection with, in place of an engine, a bot that answers `echo X` with `X`. It stops with the test. */
export interface TestBot {
  jid: string;
  connection: Connection;
  messages: Inbox<Message>;
  events: Inbox<ChatEvent>;
  ignored: Inbox<string>;
  warnings: Inbox<string>;
  deliveries: Inbox<Delivery>;
  hears(text: string): Promise<Message>;
  event(name: ChatEvent["name"]): Promise<ChatEvent>;
  say(to: string, text: string, style?: "action"): void;
  update(change: Partial<XmppAccount>): void;
  /** Moves its clock on. */
  skip(milliseconds: number): void;
  online(): Promise<void>;
  failure(kind: "waiting" | "stopped"): Promise<Failure>;
  /** Waits for the link to be lost, tries again without the pause, and says whether the stream was resumed. */
  reconnect(): Promise<boolean>;
  place(room: string): PlaceState | undefined;
  contact(jid: string): Contact | undefined;
}

const noDns: ResolveSrv = () => Promise.reject(new Error("Tests ask no DNS server."));

export function startBot(options: BotOptions): TestBot {
  const { password, keys, store = createMemoryStore(), resolveSrv = noDns, ...fields } = options;
  let account: XmppAccount = { protocol: "xmpp", burst: 1000, linesPerSecond: 1000, ...fields };
  let skipped = 0;
  const clock = createManualClock(Date.now());
  const tick = (): void => clock.moveTo(Date.now() + skipped);
  const ticker = setInterval(tick, 10);

  function onHeard(stimulus: Message | ChatEvent, ignored?: string): boolean {
    if (ignored) bot.ignored.push(ignored);
    else if (stimulus.kind === "event") bot.events.push(stimulus);
    else {
      bot.messages.push(stimulus);
      if (stimulus.what.startsWith("echo ")) bot.say(stimulus.where.address, stimulus.what.slice("echo ".length));
    }
    // A test talks as fast as a bot does, and must not be damped as a loop.
    return false;
  }

  const connection = createConnection(
    {
      id: "office",
      account,
      nick: "dewey",
      clock,
      store,
      secret: (slot) => (slot.kind === "key" ? keys?.get(slot.place) : password),
      onState: () => {},
      onRoster: () => {},
      onHeard,
      onWarning: (text) => bot.warnings.push(text),
    },
    (host) => createXmppLink(host as LinkHost<XmppAccount>, resolveSrv),
  );
  const inState = (kind: ConnectionState["kind"]): Promise<ConnectionState> =>
    until(
      () => connection.state.kind === kind && connection.state,
      () => `${kind}, not ${JSON.stringify(connection.state)}`,
    );

  const bot: TestBot = {
    jid: account.jid ?? "",
    connection,
    messages: createInbox(),
    events: createInbox(),
    ignored: createInbox(),
    warnings: createInbox(),
    deliveries: createInbox(),
    hears: (text) => bot.messages.next(({ what }) => what === text),
    event: (name) => bot.events.next((event) => event.name === name),
    say: (to, text, style) => connection.say({ account: "office", to, text, style }, bot.deliveries.push),
    update(change) {
      account = { ...account, ...change };
      connection.update({ account, nick: "dewey" });
    },
    skip(milliseconds) {
      skipped += milliseconds;
      tick();
    },
    online: async () => void (await inState("online")),
    failure: async (kind) => ((await inState(kind)) as { failure: Failure }).failure,
    async reconnect() {
      await bot.event("disconnect");
      connection.start();
      await bot.online();
      return bot.events.all.findLast(({ name }) => name === "connect")?.data.resumed === true;
    },
    place: (room) =>
      connection.state.kind === "online" ? connection.state.places.find(({ name }) => name === room) : undefined,
    contact: (jid) => connection.roster()?.contacts.find((contact) => contact.jid === jid),
  };
  onTestFinished(async () => {
    await connection.stop();
    clearInterval(ticker);
  });
  connection.start();
  return bot;
}

/** Gives each test accounts and rooms of its own on a shared server. */
export interface Stage {
  register(name: string): XmppLogin;
  /** Registers the bot's account, and gives the settings that reach it. */
  account(options?: BotOptions): BotOptions;
  /** A bot that is online and in its rooms. */
  bot(options?: BotOptions): Promise<TestBot>;
  botBehindProxy(options?: BotOptions): Promise<{ bot: TestBot; proxy: TcpProxy }>;
  person(name: string, resource?: string): Promise<XmppPerson>;
  room(name: string): string;
}

export function createStage(server: Prosody): Stage {
  const suffix = Math.random().toString(36).slice(2, 8);
  const stage: Stage = {
    register: (name) => server.register(`${name}-${suffix}`),
    account: (options) => ({
      ...stage.register("bot"),
      service: server.service,
      ca: server.certificates.ca.certPath,
      ...options,
    }),
    async bot(options) {
      const bot = startBot(stage.account(options));
      await bot.online();
      for (const room of options?.rooms ?? []) await until(() => bot.place(room)?.joined || bot.place(room)?.reason);
      return bot;
    },
    async botBehindProxy(options) {
      const proxy = await startProxy(server.port);
      onTestFinished(proxy.stop);
      return { proxy, bot: await stage.bot({ service: `xmpp://127.0.0.1:${proxy.port}`, ...options }) };
    },
    async person(name, resource) {
      stage.register(name);
      const person = await connectXmpp(server, `${name}-${suffix}`, { resource });
      onTestFinished(person.stop);
      return person;
    },
    room: (name) => `${name}-${suffix}@${server.conference}`,
  };
  return stage;
}

/** Returns once the bot has handled all that this person has sent, and they have all that it said about it. */
export async function settle(person: XmppPerson, bot: TestBot): Promise<void> {
  const word = `settled ${Math.random()}`;
  await person.say(bot.jid, `echo ${word}`);
  await person.hears(word);
  await bot.hears(`echo ${word}`);
}
