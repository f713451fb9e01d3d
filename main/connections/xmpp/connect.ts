import type { Client } from "@xmpp/client";
import { LOGIN_STEPS, type LoginStep } from "../../../core/accounts/state";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import { type Jid, readJid } from "../../../core/roster/jid";
import { createAlarm } from "../alarm";
import { LinkError, type LinkHost } from "../link";
import { createClient } from "./client";
import { failureOf, finalError, passingError } from "./failures";
import { findServers, type ResolveSrv, readService, type Server } from "./find-servers";
import { authenticate, type Start, startSession } from "./login";
import { Refusal } from "./refusal";
import { type Approach, openSecureStream } from "./secure-stream";
import type { Stream } from "./stream";

/** A stream on which a session has been started or resumed. */
export interface Login extends Start {
  stream: Stream;
  /** The account's address, as it is set. */
  jid: Jid;
  /** `host:port`, for messages. */
  server: string;
}

export interface Connecting {
  host: LinkHost<XmppAccount>;
  resolveSrv: ResolveSrv;
  /** Aborting destroys the socket, now or later. */
  signal: AbortSignal;
  /** Told of each socket's client, before it has sent anything. */
  onClient(xmpp: Client): void;
}

interface Attempt extends Connecting {
  account: XmppAccount;
  jid: Jid;
  password: string;
}

const DEFAULT_RESOURCE = "earshot";
/** To get as far as the password, and again from there to the session. */
const LOGIN_TIME = 20_000;

/** Tries the account's servers in turn. Rejects with a `LinkError`. */
export async function connect(connecting: Connecting): Promise<Login> {
  const { host, resolveSrv, signal } = connecting;
  host.step("settings");
  const account = host.account();
  const jid = readJid(account.jid ?? "");
  if (!jid?.local) throw finalError("settings", "The bot needs an address such as bot@example.org.");
  const named = account.service?.trim() ? [readService(account.service)] : undefined;
  const password = host.secret({ kind: "password" });
  if (!password) throw finalError("settings", `There is no password for ${jid.bare}. Enter it for this account.`);
  host.step("lookup");
  const servers = named ?? (await findServers(jid.domain, resolveSrv, signal));

  const attempt = { ...connecting, account, jid, password };
  let furthest: LinkError | undefined;
  for (const server of servers) {
    if (signal.aborted) break;
    try {
      return await tryServer(server, attempt, true);
    } catch (error) {
      if (!(error instanceof LinkError) || error.failure.final) throw error;
      if (!furthest || isPast(error.failure.step, furthest.failure.step)) furthest = error;
    }
  }
  throw furthest ?? passingError("lookup", "The login was called off.");
}

async function tryServer(server: Server, attempt: Attempt, mayRedirect: boolean): Promise<Login> {
  const { host, account, jid, password } = attempt;
  const name = `${server.host}:${server.port}`;
  const own = new AbortController();
  let reached: LoginStep = "lookup";
  let encrypted = false;
  attempt.signal.addEventListener("abort", () => own.abort(), { once: true });
  const deadline = createAlarm(host.clock);
  deadline.set(LOGIN_TIME, () => own.abort());
  // A trial takes a resource of the server's making, so as not to replace the bot where it is running.
  const resource = host.trial ? undefined : account.resource?.trim() || jid.resource || DEFAULT_RESOURCE;
  const approach: Approach = {
    server,
    account,
    folder: host.folder,
    domain: jid.domain,
    signal: own.signal,
    raw: host.raw,
    step(step) {
      reached = step;
      host.step(step);
    },
    createClient() {
      const xmpp = createClient({ jid, password, resource });
      attempt.onClient(xmpp);
      return xmpp;
    },
    onEncrypted() {
      encrypted = true;
    },
  };
  try {
    const open = await openSecureStream(approach);
    approach.step("login");
    await authenticate(open);
    deadline.set(LOGIN_TIME, () => own.abort());
    const start = await startSession(open.stream, { managed: !host.trial });
    return { ...start, stream: open.stream, jid, server: name };
  } catch (error) {
    if (own.signal.aborted) throw passingError(reached, `${name} did not answer in time.`);
    own.abort();
    // RFC 6120, section 4.9.3.19. Before encryption, anyone could have sent it.
    if (mayRedirect && encrypted && isRedirect(error)) return tryServer(redirected(server, error), attempt, false);
    const failure = failureOf(error, name, reached);
    throw new LinkError(error instanceof Refusal && !encrypted ? { ...failure, final: false } : failure);
  } finally {
    deadline.clear();
  }
}

function isPast(step: LoginStep, other: LoginStep): boolean {
  return LOGIN_STEPS.indexOf(step) > LOGIN_STEPS.indexOf(other);
}

function isRedirect(error: unknown): error is Refusal {
  return error instanceof Refusal && error.condition === "see-other-host";
}

function redirected(from: Server, { detail }: Refusal): Server {
  try {
    return readService(`${from.direct ? "xmpps" : "xmpp"}://${detail.trim()}`);
  } catch {
    throw passingError("connect", `${from.host} sent the bot on to a server without a valid name.`);
  }
}
