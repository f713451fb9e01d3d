import { type Element, xml } from "@xmpp/client";
import type { Clock } from "../../../core/clock";
import type { Jid } from "../../../core/roster/jid";
import { Undeliverable } from "../link";
import type { Login } from "./connect";
import { createLedger, type Ledger, type Outgoing } from "./ledger";
import { bind, exchange } from "./login";
import { NS } from "./namespaces";
import type { Stream } from "./stream";

/** What features need in order to speak. */
export interface Wire {
  /** Resolves once the server has it, however many cuts that takes. Rejects if it cannot be known to have. */
  deliver(stanza: Element): Promise<void>;
  /** For a stanza that the next login makes up for if it is lost. */
  send(stanza: Element): void;
  /** The address that the server bound. Missing before the first login. */
  self(): Jid | undefined;
}

/** The bot's session on the server, which stream management (XEP-0198) carries over from one socket to the next. */
export interface Session extends Wire {
  /** Resumes, or else binds anew. Nothing is sent before this, or heard before `listen`. */
  establish(login: Login, wishes: { resource?: string; managed: boolean }): Promise<{ resumed: boolean }>;
  listen(onStanza: (stanza: Element) => void): void;
  isUp(): boolean;
  /** The socket has gone. The session may yet be resumed. */
  suspend(): void;
  /** Ends it for good. */
  end(): Promise<void>;
}

// Servers hang up on a stanza that is too large for them, and need take no more than 10,000 bytes (RFC 6120, 13.12).
const LARGEST_STANZA = 10_000;
const MOST_UNCONFIRMED = 20_000;
/** As long as the outbox holds a reply: what it has reported as dropped must not turn up after all. */
const HOLD = 5 * 60_000;
const STANZAS = ["message", "presence", "iq"];

export function createSession(clock: Clock): Session {
  let stream: Stream | undefined;
  let self: Jid | undefined;
  let ledger: Ledger | undefined;
  let resumeId: string | undefined;
  let suspendedAt = 0;
  let early: Element[] = [];
  let asking = false;

  function transmit(over: Stream, outgoing: Outgoing): void {
    if (!ledger) return void over.send(outgoing.stanza, outgoing.settle);
    ledger.add(outgoing);
    over.send(outgoing.stanza);
    if (ledger.size() > MOST_UNCONFIRMED) over.destroy(new Error("it confirms nothing that the bot sends."));
    if (asking) return;
    // One request for a whole run of stanzas.
    asking = true;
    queueMicrotask(() => {
      asking = false;
      over.send(xml("r", { xmlns: NS.acks }));
    });
  }

  function deliver(stanza: Element): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!stream) throw new Error("The account is not connected.");
      if (Buffer.byteLength(stanza.toString()) > LARGEST_STANZA)
        throw new Undeliverable(`That is too long to send: the limit is ${LARGEST_STANZA.toLocaleString("en")} bytes.`);
      transmit(stream, { stanza, settle: (error) => (error ? reject(error) : resolve()) });
    });
  }

  function giveUpUnconfirmed(from: Ledger | undefined): void {
    for (const { settle } of from?.takeUnconfirmed() ?? [])
      settle(new Error("The connection was lost before the server confirmed it."));
  }

  function forget(): void {
    giveUpUnconfirmed(ledger);
    ledger = undefined;
    resumeId = undefined;
  }

  const request = (login: Login, element: Element, success: string): Promise<Element> =>
    exchange(login.stream, element, (reply) => reply.is(success, NS.acks) || reply.is("failed", NS.acks), early);

  /** XEP-0198, section 5. Even a refusal may say how far the server got. */
  async function resume(login: Login, kept: Ledger): Promise<boolean> {
    const reply = await request(
      login,
      xml("resume", { xmlns: NS.acks, previd: resumeId, h: kept.handled() }),
      "resumed",
    );
    kept.confirm(reply.attrs.h);
    if (reply.is("failed")) return false;
    if (clock.now() - suspendedAt >= HOLD) giveUpUnconfirmed(kept);
    for (const outgoing of kept.takeUnconfirmed()) transmit(login.stream, outgoing);
    return true;
  }

  async function enable(login: Login): Promise<void> {
    const reply = await request(login, xml("enable", { xmlns: NS.acks, resume: "true" }), "enabled");
    if (reply.is("failed")) return;
    ledger = createLedger();
    if (reply.attrs.resume === "true" || reply.attrs.resume === "1") resumeId = reply.attrs.id;
  }

  return {
    deliver,
    send: (stanza) => void deliver(stanza).catch(() => {}),
    self: () => self,
    isUp: () => stream !== undefined,
    async establish(login, wishes) {
      early = [];
      const managed = wishes.managed && login.features.getChild("sm", NS.acks) !== undefined;
      const resumed = managed && ledger !== undefined && resumeId !== undefined && (await resume(login, ledger));
      if (!resumed) {
        forget();
        self = await bind(login, wishes.resource, early);
        if (managed) await enable(login);
      }
      stream = login.stream;
      return { resumed };
    },
    listen(onStanza) {
      const [over, kept] = [stream, ledger];
      // The server starts counting at <enabled/>, so what came before that is not counted here either.
      for (const element of early.splice(0)) if (STANZAS.includes(element.name)) onStanza(element);
      over?.listen((element) => {
        if (element.is("a", NS.acks)) kept?.confirm(element.attrs.h);
        // After the goodbye nothing more is taken, so that the server keeps it for the next login.
        else if (stream !== over) return;
        else if (element.is("r", NS.acks)) over.send(xml("a", { xmlns: NS.acks, h: kept?.handled() ?? "0" }));
        else if (STANZAS.includes(element.name)) {
          kept?.countHandled();
          onStanza(element);
        }
      });
    },
    suspend() {
      if (stream) suspendedAt = clock.now();
      stream = undefined;
      if (resumeId === undefined) forget();
    },
    async end() {
      const [over, kept] = [stream, ledger];
      stream = undefined;
      ledger = undefined;
      resumeId = undefined;
      if (kept) {
        // Without this the server would deliver the last messages again at the next login.
        over?.send(xml("a", { xmlns: NS.acks, h: kept.handled() }));
        over?.send(xml("r", { xmlns: NS.acks }));
      }
      await over?.close();
      giveUpUnconfirmed(kept);
    },
  };
}
