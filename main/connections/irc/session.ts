import type { Socket } from "node:net";
import type { IrcAccount } from "../../../core/accounts/irc";
import { channelMistake, serverOf } from "../../../core/accounts/irc-names";
import type { Failure, LoginStep } from "../../../core/accounts/state";
import type { ChatEvent, Message } from "../../../core/message";
import { dial } from "../dial";
import { LinkError, type LinkHost } from "../link";
import { encrypt } from "../trust";
import { join } from "./commands";
import type { Credentials } from "./credentials";
import { listen } from "./hearing";
import { botMode } from "./isupport";
import { createJoins, type Joins } from "./joins";
import { type Keepalive, keepAlive } from "./keepalive";
import { createMembers, type Members } from "./members";
import { keepNick } from "./nick-keeper";
import { createNickServ, type NickServ } from "./nickserv";
import { createReceipts, type Receipts } from "./receipts";
import { register } from "./registration";
import { reportStandardReplies } from "./standard-replies";
import { createWire, type Wire } from "./wire";
import type { Wishes } from "./wishes";

/** One stay on a server, from the login to the end of its socket. */
export interface Session {
  wire: Wire;
  members: Members;
  joins: Joins;
  receipts: Receipts;
  keepalive: Keepalive;
  /** NickServ has yet to accept the password. */
  loginPending(): boolean;
  /** Applies the wishes as they are now. */
  refresh(): void;
  quit(): Promise<void>;
}

export interface SessionOptions {
  host: LinkHost<IrcAccount>;
  wishes: Wishes;
  credentials: Credentials;
  /** Aborting destroys the socket. */
  signal: AbortSignal;
  step(step: LoginStep): void;
}

/** Joining waits this long for NickServ, so as to be let into channels, and cloaked, at the first try. */
const NICKSERV_PATIENCE = 3000;
const TRIAL_PATIENCE = 10_000;
const GOODBYE_PATIENCE = 2000;

/** Rejects with a `LinkError`. */
export async function openSession(options: SessionOptions): Promise<Session> {
  const { host, wishes, credentials, step } = options;
  const socket = await connect(options);
  const wire = createWire(socket, host, credentials);
  const members = createMembers(wire);
  let session: Session | undefined;
  let ending: Failure | undefined;
  let quitting = false;
  wire.onEnd((failure) => {
    ending = failure;
  });
  listen(wire, members, (stimulus) => {
    if (quitting) return;
    if (session) followInvitation(session, wishes, stimulus);
    host.heard(stimulus);
  });
  reportStandardReplies(wire);

  step("login");
  const bySasl = await register(wire, credentials);
  const nickServ = createNickServ(wire, credentials.login, bySasl, () => session?.joins.retry());
  if (!ending) await identify(wire, nickServ);
  if (ending) throw new LinkError(ending);

  // Ahead of the joins, so that no channel sees the bot unmarked.
  const mode = botMode(wire.network);
  if (mode && !host.trial) wire.write(`MODE ${wire.self.nick} +${mode}`);

  const keepalive = keepAlive(wire);
  const joins = createJoins(wire, wishes, members);
  const keeper = host.trial ? undefined : keepNick(wire, wishes.nick);
  session = {
    wire,
    members,
    joins,
    keepalive,
    receipts: createReceipts(wire, keepalive),
    loginPending: nickServ.pending,
    refresh() {
      if (wire.ended() || quitting) return;
      keeper?.refresh();
      joins.refresh();
    },
    quit() {
      quitting = true;
      return sayGoodbye(wire, socket);
    },
  };
  return session;
}

async function connect({ host, credentials, signal, step }: SessionOptions): Promise<Socket> {
  const account = host.account();
  const server = serverOf(account);
  const socket = await dial({ ...server, signal, step });
  if (!server.tls) return socket;
  step("encrypt");
  return encrypt({ socket, name: server.host, trust: account, folder: host.folder, identity: credentials.identity });
}

async function identify(wire: Wire, nickServ: NickServ): Promise<void> {
  const { host } = wire;
  const verdict = await nickServ.identify(host.trial ? TRIAL_PATIENCE : NICKSERV_PATIENCE);
  if (verdict === "accepted" || wire.ended()) return;
  const why = verdict === "absent" ? "this server has no NickServ at the moment" : "NickServ has not answered";
  const reason = `The bot is connected but not logged in: ${why}.`;
  if (host.trial) wire.end({ step: "login", reason, final: false });
  else host.warn(reason);
}

/** An invitation to a channel that the bot wants to be in is always taken up. Others go by the account's policy. */
function followInvitation(session: Session, wishes: Wishes, stimulus: Message | ChatEvent): void {
  if (stimulus.kind !== "event" || stimulus.name !== "invite") return;
  const { host, same } = session.wire;
  const channel = String(stimulus.data.channel);
  if (channelMistake(channel) || !session.wire.network.isChannelName(channel)) return;
  const welcome = host.account().invitations === "accept" && stimulus.who && host.admits(stimulus.who);
  // A refusal is already in the log, from `joins`.
  if (welcome || wishes.channels().some((name) => same(name, channel))) join(session, wishes, channel).catch(() => {});
}

function sayGoodbye(wire: Wire, socket: Socket): Promise<void> {
  return new Promise((resolve) => {
    if (wire.ended()) return resolve();
    // On a dead link the server never hangs up.
    const timer = setTimeout(() => socket.destroy(), GOODBYE_PATIENCE);
    wire.onEnd(() => {
      clearTimeout(timer);
      resolve();
    });
    wire.write("QUIT :Goodbye");
  });
}
