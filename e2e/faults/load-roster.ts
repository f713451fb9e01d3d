import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { join } from "node:path";
import { freePort, LOOPBACK } from "../support/ports";
import { type Prosody, startProsody } from "../support/prosody";
import { handOver } from "../support/server-process";
import { until } from "../support/until";
import { addBot, untilJoined } from "./ask";
import { echoBot, numbered, xmppAccount } from "./echo-bot";
import { judge, megabytes } from "./figures";
import { freshEarshot } from "./fresh-earshot";
import { tidily } from "./tidy";

const DOMAIN = "people.localhost";
const SECRET = "secret";
const PATIENCE = 120_000;
const SLICE = 1000;

function writeRoster({ folder }: Prosody, jids: string[]): void {
  const rosters = join(folder, "data/localhost/roster");
  const entries = jids.map(
    (jid, n) => `["${jid}"] = { subscription = "both", groups = { ["Team ${n % 50}"] = true } }`,
  );
  mkdirSync(rosters, { recursive: true });
  writeFileSync(
    join(rosters, "bot.dat"),
    `return { [false] = { version = 1, pending = {} }, ${entries.join(",\n")} };`,
  );
  handOver(folder);
}

/** One connection that speaks for everybody at a domain (XEP-0114). */
async function connectComponent(port: number): Promise<Socket> {
  const socket = connect(port, LOOPBACK).setEncoding("utf8");
  const namespaces = 'xmlns="jabber:component:accept" xmlns:stream="http://etherx.jabber.org/streams"';
  socket.write(`<stream:stream ${namespaces} to="${DOMAIN}">`);
  const id = / id=['"]([^'"]+)/.exec((await once(socket, "data"))[0])?.[1];
  socket.write(`<handshake>${createHash("sha1").update(`${id}${SECRET}`).digest("hex")}</handshake>`);
  await once(socket, "data");
  return socket.on("error", () => {}).resume();
}

/** Sends everybody's presence. A contact's question after each slice shows that the bot has got that far. */
async function tellAll(people: Socket, jids: string[], show: string): Promise<void> {
  let recent = "";
  const listen = (text: string): void => {
    recent = recent.slice(-10_000) + text;
  };
  people.on("data", listen);
  for (let start = 0; start < jids.length; start += SLICE) {
    for (const jid of jids.slice(start, start + SLICE))
      people.write(`<presence from="${jid}/desk" to="bot@localhost"><show>${show}</show></presence>`);
    const body = `<body>!echo ${show} ${start}</body>`;
    people.write(`<message from="${jids[start]}/desk" to="bot@localhost" type="chat">${body}</message>`);
    await until(() => recent.includes(`<body>${show} ${start}</body>`), "the bot to answer a contact", PATIENCE);
  }
  people.off("data", listen);
}

/** A bot with this many contacts, who all sign on and then all go away. */
export function measureRoster(size: number): Promise<void> {
  return tidily(async (later) => {
    const port = await freePort();
    const prosody = await startProsody({
      config: `component_ports = { ${port} }\ncomponent_interfaces = { "${LOOPBACK}" }`,
      roomConfig: `Component "${DOMAIN}"\ncomponent_secret = "${SECRET}"`,
    });
    later(prosody.stop);
    const jids = numbered(size, (n) => `user${n}@${DOMAIN}`);
    writeRoster(prosody, jids);
    const people = await connectComponent(port);
    later(() => people.destroy());
    const { ask, usage } = await freshEarshot(later);

    const empty = await usage();
    const bot = await addBot(ask, echoBot("dewey", { xmpp: xmppAccount(prosody, []) }));
    await untilJoined(ask, 0, PATIENCE);
    const online = await usage();

    await tellAll(people, jids, "chat");
    await tellAll(people, jids, "away");
    const told = await usage();
    const contacts = (await ask("accounts.roster", { bot, account: "xmpp" }))?.contacts ?? [];
    const listed = await usage();

    console.log(`A roster of ${size}: ${megabytes(listed.heap - empty.heap)} of heap with the bot`);
    console.log(
      `  CPU: ${(online.cpu - empty.cpu).toFixed(0)} ms to create the bot and log in,`,
      `${((told.cpu - online.cpu) / (2 * size)).toFixed(2)} ms a logged presence,`,
      `${(listed.cpu - told.cpu).toFixed(0)} ms to hand the window the list`,
    );
    const away = contacts.filter(({ resources }) => resources[0]?.show === "away");
    judge("every contact is listed with their latest presence", away.length === size);
  });
}
