import type { Client, Element } from "@xmpp/client";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import { reasonOf } from "../../../core/problem";
import { readJid } from "../../../core/roster/jid";
import { type Link, LinkError, type LinkHost } from "../link";
import { connect, type Login } from "./connect";
import { failureOf, passingError } from "./failures";
import { createFeatures } from "./features";
import { type ResolveSrv, resolveWithDns } from "./find-servers";
import { createKeepAlive } from "./keep-alive";
import { createQueries, Unanswered } from "./queries";
import { createSession } from "./session";

/** xmpp.js speaks the protocol. Each way round one of its faults is marked “Trap”. */
export function createXmppLink(host: LinkHost<XmppAccount>, resolveSrv: ResolveSrv = resolveWithDns): Link {
  const { clock } = host;
  const session = createSession(clock);
  const queries = createQueries(session, clock, onTrouble);
  const features = createFeatures(host, session, queries);
  const { rooms } = features;
  const keepAlive = createKeepAlive({ clock, queries, onSilence, onBeat: () => checkRooms(false) });
  /** The try that is under way, or that led to the open link. Aborting it destroys its socket. */
  let attempt: AbortController | undefined;
  let online: Login | undefined;
  /** A session that was cut before it had its roster and rooms still needs them when it is resumed. */
  let begun = false;

  function onStanza(stanza: Element): void {
    try {
      features.receive(stanza);
    } catch (error) {
      onTrouble(stanza, error);
    }
  }

  function onTrouble(stanza: Element, error: unknown): void {
    host.warn(`Something from ${stanza.attrs.from ?? "the server"} could not be handled: ${reasonOf(error)}`);
  }

  function onSilence(): void {
    session.noteSilence();
    online?.stream.destroy(passingError("connect", `${online.server} stopped answering.`));
  }

  function checkRooms(urgent: boolean): void {
    for (const room of rooms.all()) room.check(urgent);
  }

  function goOffline(): void {
    online = undefined;
    keepAlive.stop();
    queries.abandon();
  }

  function onEnd(login: Login, cause: unknown): void {
    const wasOnline = online === login;
    goOffline();
    session.suspend();
    if (!wasOnline) return;
    host.changed("roster");
    host.lost(failureOf(cause, login.server, "connect"));
  }

  function onClient(xmpp: Client): void {
    // In this order, the session also counts the stanzas that `queries` keeps from the library.
    queries.attach(xmpp);
    session.attach(xmpp);
  }

  async function begin(resumed: boolean): Promise<void> {
    begun &&= resumed;
    session.listen(onStanza);
    if (begun) {
      features.refresh();
      checkRooms(true);
    } else await features.begin();
    begun = true;
  }

  async function open(): Promise<{ resumed: boolean }> {
    attempt?.abort();
    goOffline();
    session.suspend();
    const mine = new AbortController();
    attempt = mine;
    const login = await connect({ host, resolveSrv, signal: mine.signal, onClient });
    const { resumed } = login;
    let ending: { cause: unknown } | undefined;
    void login.stream.ended.then((cause) => {
      ending = { cause };
      if (attempt === mine) onEnd(login, cause);
    });
    function requireAlive(): void {
      if (ending || attempt !== mine) throw new Error("the login was interrupted.");
    }
    try {
      requireAlive();
      session.takeUp(login);
      if (host.trial) return { resumed };
      host.step("join");
      await begin(resumed);
      requireAlive();
      online = login;
      keepAlive.start(login.jid.domain);
      host.changed("roster");
      return { resumed };
    } catch (error) {
      if (attempt === mine && error instanceof Unanswered) session.noteSilence();
      if (attempt === mine) session.suspend();
      // After `close`, the stream is still saying its goodbye.
      if (attempt) mine.abort();
      throw new LinkError(failureOf(ending ? ending.cause : error, login.server, "join"));
    }
  }

  return {
    open,
    async close() {
      const last = attempt;
      attempt = undefined;
      goOffline();
      const goodbye = session.end();
      for (const room of rooms.all()) room.reset();
      host.changed("roster");
      await goodbye;
      last?.abort();
    },
    probe() {
      keepAlive.probe();
      if (online) checkRooms(true);
    },
    refresh: () => online && features.refresh(),
    joining: (to) => rooms.get(readJid(to))?.isJoining() ?? false,
    pack: features.pack,
    async perform(command) {
      if (!session.isUp()) throw new Error("The account is not connected.");
      await features.perform(command);
    },
    nick: features.nick,
    places: rooms.places,
    roster() {
      const { contacts, requests } = features.roster();
      // Who was online is kept for a resumption, but is not known meanwhile.
      return { contacts: online ? contacts : contacts.map((contact) => ({ ...contact, resources: [] })), requests };
    },
  };
}
