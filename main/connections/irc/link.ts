import type { IrcAccount } from "../../../core/accounts/irc";
import { serverOf } from "../../../core/accounts/irc-names";
import type { Failure, LoginStep } from "../../../core/accounts/state";
import { createAlarm } from "../alarm";
import { type Link, LinkError, type LinkHost } from "../link";
import { perform } from "./commands";
import { credentialsOf } from "./credentials";
import { SERVER_PASSWORD_REFUSED } from "./endings";
import { openSession, type Session } from "./session";
import { linesOf, speak } from "./speech";
import { createWishes } from "./wishes";

const STEP_PATIENCE = 15_000;
/** A server may first wait for an ident reply that never comes. */
const LOGIN_PATIENCE = 45_000;
const PROBE_PATIENCE = 10_000;

export function createIrcLink(host: LinkHost<IrcAccount>): Link {
  /** The latest one, which may have ended. */
  let session: Session | undefined;
  let open = false;
  let attempt: AbortController | undefined;
  let opening: Promise<unknown> | undefined;
  const fold = (name: string): string => session?.wire.fold(name) ?? name.toLowerCase();
  const wishes = createWishes(host, fold);

  function current(): Session {
    if (!session || !open) throw new Error("The account is not connected.");
    return session;
  }

  async function logIn(signal: AbortSignal, step: (step: LoginStep) => void): Promise<Session> {
    const as = (auth: NonNullable<IrcAccount["auth"]>): Promise<Session> =>
      openSession({ host, wishes, signal, step, credentials: { ...credentialsOf(host, auth), nick: wishes.nick() } });
    const auth = host.account().auth ?? "auto";
    try {
      return await as(auth);
    } catch (error) {
      // Someone who was given one password for a server need not know which kind it is.
      const asked = error instanceof LinkError && error.message.startsWith(SERVER_PASSWORD_REFUSED);
      if (asked && auth === "auto" && host.secret({ kind: "password" }) && !host.secret({ kind: "server-password" }))
        return as("server");
      throw error;
    }
  }

  async function logInOnTime(): Promise<Session> {
    const mine = new AbortController();
    attempt = mine;
    const deadline = createAlarm(host.clock);
    const server = serverOf(host.account()).host;
    let late: Failure | undefined;
    function reach(step: LoginStep): void {
      host.step(step);
      deadline.set(step === "login" ? LOGIN_PATIENCE : STEP_PATIENCE, () => {
        const hint = step === "encrypt" ? " Check that this port is one for TLS." : "";
        late = { step, reason: `${server} did not answer in time.${hint}`, final: false };
        mine.abort();
      });
    }
    try {
      const opened = await logIn(mine.signal, reach);
      mine.signal.throwIfAborted();
      return opened;
    } catch (error) {
      throw late ? new LinkError(late) : error;
    } finally {
      deadline.clear();
      if (attempt === mine) attempt = undefined;
    }
  }

  async function start(): Promise<{ resumed: boolean }> {
    wishes.refresh();
    const opened = await logInOnTime();
    session = opened;
    open = true;
    opened.wire.onEnd((failure) => {
      if (session !== opened || !open) return;
      open = false;
      host.lost(failure);
    });
    if (!host.trial) {
      host.step("join");
      opened.refresh();
    }
    return { resumed: false };
  }

  return {
    open() {
      const started = start();
      opening = started.catch(() => {});
      return started;
    },
    async close() {
      attempt?.abort();
      const leaving = open ? session : undefined;
      open = false;
      await Promise.all([leaving?.quit(), opening]);
    },
    probe: () => open && current().keepalive.check(undefined, PROBE_PATIENCE),
    refresh() {
      wishes.refresh();
      if (open) current().refresh();
    },
    joining: (to) => open && current().joins.joining(current().wire.network.extractTargetGroup(to)?.target ?? to),
    pack: (speech) =>
      linesOf(current().wire, speech).map((text) => ({
        send: () => speak(current().wire, current().receipts, speech, text),
      })),
    async perform(command) {
      // A listener for a numeric of the login gives its orders before the login has ended.
      await opening;
      return perform(current(), wishes, command);
    },
    nick: () => (open ? current().wire.self.nick : wishes.nick()),
    fold,
    places: () => (open ? current().joins.places() : wishes.channels().map((name) => ({ name, joined: false }))),
  };
}
