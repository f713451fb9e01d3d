import { setTimeout as sleep } from "node:timers/promises";
import { shipped } from "../../app/files";
import { seededRandom } from "../../core/random";
import { createApi } from "../../main/api/api";
import { type Host, openHost } from "../../main/host/host";
import { startInspircd } from "../support/inspircd";
import { connectIrc, type IrcClient } from "../support/irc-client";
import { type IrcServer, startNgircd } from "../support/ngircd";
import { type Prosody, startProsody } from "../support/prosody";
import { startProxy, type TcpProxy } from "../support/proxy";
import { createTemporaryFolder } from "../support/temporary-folder";
import { until } from "../support/until";
import { connectXmpp, type XmppPerson } from "../support/xmpp-client";
import { type Ask, addBot, askThrough, untilJoined } from "./ask";
import { echoBot, ircAccount, numbered, xmppAccount } from "./echo-bot";
import { type Later, tidily } from "./tidy";

export const FAULTS = ["cut", "silence", "restart", "cut again", "silence up", "refusal", "silence down"] as const;
export type Fault = (typeof FAULTS)[number];

/** What became of the traffic around one fault, which strikes every link at once. */
export interface CutRound {
  fault: Fault;
  /** Whether the XMPP stream was resumed, and never begun anew. */
  resumed: boolean;
  sent: number;
  unanswered: string[];
  repeated: string[];
  /** The IRC channels in which the bot answered afterwards, out of `ALL_CHANNELS`. */
  rejoined: number;
}

// More than fit one JOIN line. The last is joined by command, so it is in no setting.
const LISTED = numbered(11, (n) => `#listed${n}`);
const CHANNELS = [...LISTED, "#commanded"];
export const ALL_CHANNELS = 2 * CHANNELS.length;
const ROOM = "lunch@conference.localhost";
const BOT = "bot@localhost";
/** Each round has a new sender, who stays below what the bot takes for a loop or a flood. */
const MESSAGES = 40;
const LONGEST_WAIT = 1000;

interface Rig {
  ask: Ask;
  prosody: Prosody;
  ircServers: IrcServer[];
  proxies: TcpProxy[];
  /** For each XMPP login so far, whether it resumed the stream. */
  logins: boolean[];
  random(): number;
}

/** The bot retries by itself. Only the longer waits that quick losses earn are cut short, as waking from sleep does. */
function hurryRetries(host: Host): () => void {
  const timer = setInterval(() => {
    const connections = host.bots.all().flatMap(({ live }) => [...(live?.accounts.connections.values() ?? [])]);
    for (const { state, wake } of connections)
      if (state.kind === "waiting" && state.nextTry > Date.now() + LONGEST_WAIT) wake();
  }, 100);
  return () => clearInterval(timer);
}

function watchLogins(host: Host): boolean[] {
  const logins: boolean[] = [];
  host.events.listen((event) => {
    for (const entry of event.kind === "logged" ? event.entries : []) {
      const heard = entry.kind === "event" && entry.stimulus;
      if (heard && heard.kind === "event" && heard.name === "connect" && heard.origin.kind === "xmpp")
        logins.push(heard.data.resumed === true);
    }
  });
  return logins;
}

async function setUp(seed: number, later: Later): Promise<Rig> {
  const [prosody, ...ircServers] = await Promise.all([startProsody(), startNgircd(), startInspircd()]);
  const proxies = await Promise.all([
    startProxy(prosody.port),
    startProxy(ircServers[0].port),
    startProxy(ircServers[1].port),
  ]);
  for (const { stop } of [prosody, ...ircServers, ...proxies]) later(stop);
  const home = createTemporaryFolder("cuts");
  later(home.remove);
  const host = await openHost({ home: home.path, starters: shipped("assets/starters") });
  later(host.stop);
  later(hurryRetries(host));

  const ask = askThrough(createApi(host).request);
  const logins = watchLogins(host);
  const xmpp = xmppAccount(prosody, [ROOM], proxies[0].port);
  const [old, modern] = [ircAccount(proxies[1].port, LISTED), ircAccount(proxies[2].port, LISTED)];
  const bot = await addBot(ask, echoBot("dewey", { xmpp, old, modern }));
  await untilJoined(ask, 2 * LISTED.length + 1);
  for (const account of ["old", "modern"])
    await ask("accounts.perform", { bot, account, command: { kind: "join", channel: "#commanded" } });
  await until(() => logins.length > 0);
  return { ask, prosody, ircServers, proxies, logins, random: seededRandom(seed) };
}

async function strike(fault: Fault, proxy: TcpProxy, server: Prosody | IrcServer, chance: number): Promise<void> {
  const { accepted } = proxy;
  switch (fault) {
    case "cut":
      return proxy.cut();
    case "restart":
      return server.restart();
    case "cut again":
      proxy.cut();
      await until(() => proxy.accepted > accepted, "another try");
      // Somewhere in the login.
      await sleep(chance * 60);
      return proxy.cut();
    case "refusal":
      proxy.refuse();
      proxy.cut();
      await sleep(LONGEST_WAIT + chance * 200);
      return proxy.restore();
    case "silence":
    case "silence up":
    case "silence down":
      proxy.swallow(({ silence: "both", "silence up": "up", "silence down": "down" } as const)[fault]);
      await sleep(20 + chance * 100);
      await proxy.restore();
      return proxy.cut();
  }
}

async function strikeAll(fault: Fault, { prosody, ircServers, proxies, random }: Rig): Promise<void> {
  const servers = [prosody, ...ircServers];
  await Promise.all(
    proxies.map(async (proxy, n) => {
      await strike(fault, proxy, servers[n] ?? prosody, random());
      // Until the bot has noticed, it still says that it is online.
      const { accepted } = proxy;
      await until(() => fault === "restart" || proxy.accepted > accepted, "the bot to come back");
    }),
  );
}

interface Visitors {
  xmpp: XmppPerson;
  irc: IrcClient[];
}

async function arrive({ prosody, ircServers }: Rig, name: string): Promise<Visitors> {
  prosody.register(name);
  const [xmpp, ...irc] = await Promise.all([
    connectXmpp(prosody, name),
    ...ircServers.map(({ port }) => connectIrc({ port, nick: name, channels: CHANNELS })),
  ]);
  await xmpp.join(ROOM);
  return { xmpp, irc };
}

async function leave({ xmpp, irc }: Visitors): Promise<void> {
  await Promise.all([xmpp.stop(), ...irc.map((client) => client.quit())]);
}

/** Talks on every link, and lets the fault strike in the middle. Gives what was sent over XMPP. */
async function talkThrough(fault: Fault, rig: Rig, { xmpp, irc }: Visitors): Promise<string[]> {
  const moment = Math.floor(rig.random() * MESSAGES * 0.8);
  const sent: string[] = [];
  let struck: Promise<void> | undefined;
  for (let n = 0; n < MESSAGES; n++) {
    if (n === moment) struck = strikeAll(fault, rig);
    const text = `${xmpp.jid} ${n}`;
    const saying = n % 2 ? xmpp.say(BOT, `!echo ${text}`) : xmpp.sayInRoom(ROOM, `!echo ${text}`);
    // A restart disconnects the sender too.
    await saying.then(() => sent.push(text)).catch(() => {});
    for (const client of irc) client.say(CHANNELS[n % CHANNELS.length] ?? "", `!echo ${text}`);
    await sleep(rig.random() * 10);
  }
  await struck;
  return sent;
}

/** Replies keep their order in each conversation, so after these answers no other is on its way. */
async function settle(person: XmppPerson): Promise<void> {
  await person.say(BOT, "!echo done in private");
  await person.sayInRoom(ROOM, "!echo done in public");
  await person.hears("done in private");
  await person.hears("done in public");
}

/** What the bot believes does not count: it has to answer there. */
async function channelsAnswering(client: IrcClient): Promise<number> {
  const answering = (): number =>
    CHANNELS.filter((channel) => client.lines.all.some(({ params }) => params.join() === `${channel},here`)).length;
  for (const channel of CHANNELS) client.say(channel, "!echo here");
  await until(() => answering() === CHANNELS.length).catch(() => {});
  return answering();
}

async function playRound(fault: Fault, rig: Rig, name: string): Promise<CutRound> {
  const before = rig.logins.length;
  const first = await arrive(rig, name);
  const sent = await talkThrough(fault, rig, first);
  await until(() => rig.logins.length > before, "the bot to log in again");
  await untilJoined(rig.ask, ALL_CHANNELS + 1);
  const last = fault === "restart" ? await arrive(rig, name) : first;
  await settle(last.xmpp);
  const answering = await Promise.all(last.irc.map(channelsAnswering));
  const visits = [...new Set([first, last])];
  await Promise.all(visits.map(leave));

  const answers = visits.flatMap(({ xmpp }) => xmpp.messages.all);
  const timesAnswered = (text: string): number => answers.filter((answer) => answer.text === text).length;
  return {
    fault,
    resumed: rig.logins.slice(before).every(Boolean),
    sent: sent.length,
    unanswered: sent.filter((text) => timesAnswered(text) === 0),
    repeated: sent.filter((text) => timesAnswered(text) > 1),
    rejoined: answering.reduce((sum, count) => sum + count),
  };
}

/** One bot on Prosody, ngIRCd and InspIRCd, through these faults in turn. */
export function runCuts(faults: readonly Fault[], seed: number): Promise<CutRound[]> {
  return tidily(async (later) => {
    const rig = await setUp(seed, later);
    const rounds: CutRound[] = [];
    for (const fault of faults) rounds.push(await playRound(fault, rig, `ann${rounds.length}`));
    return rounds;
  });
}
