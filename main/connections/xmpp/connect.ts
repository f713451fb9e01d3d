import { LOGIN_STEPS, type LoginStep } from "../../../core/accounts/state";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import { type Jid, readJid } from "../../../core/roster/jid";
import { LinkError, type LinkHost } from "../link";
import { failureOf, finalError, passingError } from "./failures";
import { findServers, type ResolveSrv, readService, type Server } from "./find-servers";
import { authenticate } from "./login";
import { Refusal } from "./refusal";
import { type Approach, type OpenStream, openSecureStream } from "./secure-stream";

/** A stream on which the password has been accepted. */
export interface Login extends OpenStream {
  /** The account's address, as it is set. */
  jid: Jid;
  /** `host:port`, for messages. */
  server: string;
}

interface Attempt {
  host: LinkHost<XmppAccount>;
  account: XmppAccount;
  jid: Jid;
  password: string;
  signal: AbortSignal;
}

const LOGIN_TIME = 20_000;

/** Tries the account's servers in turn. Aborting destroys the socket, now or later. Rejects with a `LinkError`. */
export async function connect(host: LinkHost<XmppAccount>, resolve: ResolveSrv, signal: AbortSignal): Promise<Login> {
  host.step("settings");
  const account = host.account();
  const jid = readJid(account.jid ?? "");
  if (!jid?.local) throw finalError("settings", "The bot needs an address such as bot@example.org.");
  const named = account.service?.trim() ? [readService(account.service)] : undefined;
  const password = host.secret({ kind: "password" });
  if (!password) throw finalError("settings", `There is no password for ${jid.bare}. Enter it for this account.`);
  host.step("lookup");
  const servers = named ?? (await findServers(jid.domain, resolve, signal));

  const attempt = { host, account, jid, password, signal };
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
  const cancelDeadline = host.clock.at(host.clock.now() + LOGIN_TIME, () => own.abort());
  const approach: Approach = {
    server,
    account,
    domain: jid.domain,
    signal: own.signal,
    raw: host.raw,
    step(step) {
      reached = step;
      host.step(step);
    },
    onEncrypted() {
      encrypted = true;
    },
  };
  try {
    const open = await openSecureStream(approach);
    approach.step("login");
    await authenticate(open, { user: jid.local, password });
    return { stream: open.stream, features: await open.stream.begin(jid.domain), jid, server: name };
  } catch (error) {
    if (own.signal.aborted) throw passingError(reached, `${name} did not answer in time.`);
    own.abort();
    // RFC 6120, section 4.9.3.19. Before encryption, anyone could have sent it.
    if (mayRedirect && encrypted && isRedirect(error)) return tryServer(redirected(server, error), attempt, false);
    const failure = failureOf(error, name, reached);
    throw new LinkError(error instanceof Refusal && !encrypted ? { ...failure, final: false } : failure);
  } finally {
    cancelDeadline();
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
