import net from "node:net";
import tls from "node:tls";
import type { Certificate } from "./certificates";
import { LOOPBACK } from "./ports";
import { createInbox, type Inbox } from "./until";

export interface IrcLine {
  /** The whole line, less its tags and its end. */
  raw: string;
  /** The nick or server that sent it. */
  from: string;
  command: string;
  params: string[];
  /** The last parameter. */
  text: string;
}

export interface IrcClientOptions {
  port: number;
  nick: string;
  channels?: string[];
  /** The server password. */
  password?: string;
  /** Connects with TLS, trusting `ca` and showing `client`. */
  tls?: { ca: Certificate; client?: Certificate };
}

/** A person on a test server. It shares no code with the product. */
export interface IrcClient {
  nick: string;
  lines: Inbox<IrcLine>;
  /** Writes one line, or bytes exactly as they are. */
  send(line: string | Buffer): void;
  say(to: string, text: string): void;
  join(channel: string, key?: string): Promise<void>;
  /** The text of the next PRIVMSG from that nick, to that target if one is given. */
  hear(from: string, to?: string): Promise<string>;
  /** Takes the next line with this command or numeric, from that nick if one is given. */
  next(command: string, from?: string): Promise<IrcLine>;
  /** Resolves once the server has dealt with everything sent so far. */
  sync(): Promise<void>;
  /** Registers the nick with NickServ, which also logs in. */
  register(password: string): Promise<void>;
  quit(reason?: string): Promise<void>;
}

function parse(tagged: string): IrcLine {
  const raw = tagged.replace(/^@\S+ /, "");
  const [, from = "", middle = "", last] = /^(?::([^!\s]+)\S* )?(.*?)(?: :(.*))?$/s.exec(raw) ?? [];
  const [command = "", ...params] = middle.split(" ").filter(Boolean);
  if (last !== undefined) params.push(last);
  return { raw, from, command, params, text: params.at(-1) ?? "" };
}

function openSocket({ port, tls: trust }: IrcClientOptions): net.Socket {
  if (!trust) return net.connect(port, LOOPBACK);
  const { ca, client } = trust;
  return tls.connect({
    port,
    host: LOOPBACK,
    servername: "localhost",
    ca: ca.cert,
    cert: client?.cert,
    key: client?.key,
  });
}

/** Resolves once the client is logged in and has joined its channels. */
export async function connectIrc(options: IrcClientOptions): Promise<IrcClient> {
  const { nick } = options;
  const socket = openSocket(options).setNoDelay().setEncoding("utf8");
  const closed = new Promise((resolve) => socket.on("error", () => {}).once("close", resolve));
  const lines = createInbox<IrcLine>((line) => line.raw);
  const send = (line: string | Buffer): void => void socket.write(typeof line === "string" ? `${line}\r\n` : line);
  let rest = "";
  let syncs = 0;
  socket.on("data", (chunk: string) => {
    const parts = (rest + chunk).split("\r\n");
    rest = parts.pop() ?? "";
    for (const line of parts.map(parse)) {
      if (line.command === "PING") send(`PONG :${line.text}`);
      else lines.push(line);
    }
  });

  const client: IrcClient = {
    nick,
    lines,
    send,
    say: (to, text) => send(`PRIVMSG ${to} :${text}`),
    async join(channel, key = "") {
      send(`JOIN ${channel} ${key}`.trim());
      await lines.next((line) => line.command === "366" && line.params[1]?.toLowerCase() === channel.toLowerCase());
    },
    async hear(from, to) {
      const fits = (line: IrcLine): boolean => line.from === from && (to === undefined || line.params[0] === to);
      return (await lines.next((line) => line.command === "PRIVMSG" && fits(line))).text;
    },
    next: (command, from) =>
      lines.next((line) => line.command === command && (from === undefined || line.from === from)),
    async sync() {
      const token = `sync-${++syncs}`;
      send(`PING ${token}`);
      await lines.next((line) => line.command === "PONG" && line.text === token);
    },
    async register(password) {
      client.say("NickServ", `REGISTER ${password}`);
      await client.next("900");
    },
    async quit(reason = "bye") {
      if (socket.writable) socket.end(`QUIT :${reason}\r\n`);
      await closed;
    },
  };
  if (options.password !== undefined) send(`PASS :${options.password}`);
  send(`NICK ${nick}`);
  send("USER person 0 * :A person");
  await lines.next((line) => line.command === "376" || line.command === "422");
  for (const channel of options.channels ?? []) await client.join(channel);
  return client;
}
