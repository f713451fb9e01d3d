import { type Client, type Element, type StreamManagement, xml } from "@xmpp/client";
import type { Clock } from "../../../core/clock";
import type { Jid } from "../../../core/roster/jid";
import type { Login } from "./connect";
import { NS } from "./namespaces";
import type { Stream } from "./stream";
import { carryOver, mendStreamManagement } from "./stream-management";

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
  /** Gives a new client what it needs to resume. */
  attach(xmpp: Client): void;
  /** Trap: xmpp.js writes whenever it is asked to, even before TLS. Nothing is sent before this. */
  takeUp(login: Login): void;
  /** Nothing is heard before this. */
  listen(onStanza: (stanza: Element) => void): void;
  isUp(): boolean;
  /** The server has stopped answering. A session in which that goes on after a resumption is given up. */
  noteSilence(): void;
  /** The socket has gone. The session may yet be resumed. */
  suspend(): void;
  /** Ends it for good. */
  end(): Promise<void>;
}

/** How to tell the sender of each stanza what became of it. */
type Unconfirmed = Map<Element, { resolve(): void; reject(error: unknown): void }>;

const MOST_UNCONFIRMED = 20_000;
/** As long as the outbox holds a reply: what it has reported as dropped must not turn up after all. */
const HOLD = 5 * 60_000;
/**
 * With nothing confirmed between them. Prosody 0.12 keeps the half of a stanza that it had read before a cut, and takes
 * all that comes after any resumption for the rest of it.
 */
const MOST_SILENCES = 2;
const LOST = "The connection was lost before the server confirmed it.";

export function createSession(clock: Clock): Session {
  let login: Login | undefined;
  let self: Jid | undefined;
  /** That of the latest client. */
  let state: StreamManagement | undefined;
  let unconfirmed: Unconfirmed = new Map();
  let suspendedAt = 0;
  let silences = 0;

  async function deliver(stanza: Element): Promise<void> {
    if (!login) throw new Error("The account is not connected.");
    const { stream } = login;
    if (state?.enabled) return deliverConfirmed(stream, stanza, unconfirmed);
    await stream.xmpp.send(stanza);
    if (!(await stream.written())) throw new Error("The connection is closed.");
  }

  function giveUpUnconfirmed(): void {
    state?.outbound_q.splice(0);
    rejectAll(unconfirmed);
  }

  return {
    deliver,
    send: (stanza) => void deliver(stanza).catch(() => {}),
    self: () => self,
    isUp: () => login !== undefined,
    attach(xmpp) {
      const [next, waiting] = [xmpp.streamManagement, unconfirmed];
      if (state) carryOver(state, next);
      state = next;
      mendStreamManagement(xmpp, () => clock.now() - suspendedAt >= HOLD && giveUpUnconfirmed());
      next.on("ack", (stanza: Element) => {
        silences = 0;
        waiting.get(stanza)?.resolve();
      });
      // A new session, also on a server that no longer offers to resume the old one.
      xmpp.on("online", () => {
        next.id = undefined;
        silences = 0;
        giveUpUnconfirmed();
      });
    },
    takeUp(next) {
      login = next;
      self = next.bound ?? self;
    },
    listen(onStanza) {
      const mine = login;
      if (!mine) return;
      const { stream, early } = mine;
      stream.xmpp.on("stanza", onStanza);
      // The server starts counting at <enabled/>, so what came before that must not add to the count.
      const { inbound } = stream.xmpp.streamManagement;
      for (const stanza of early.splice(0)) stream.hand(stanza);
      stream.xmpp.streamManagement.inbound = inbound;
      stream.listen((element) => {
        // After the goodbye nothing more is taken, so that the server keeps it for the next login.
        const isTaken = login === mine && (stream.xmpp.isStanza(element) || element.is("r", NS.acks));
        if (isTaken || element.is("a", NS.acks)) stream.hand(element);
      });
    },
    noteSilence() {
      silences += 1;
      if (state && silences >= MOST_SILENCES) state.id = undefined;
    },
    suspend() {
      if (login) suspendedAt = clock.now();
      login = undefined;
      if (!state?.id) giveUpUnconfirmed();
    },
    async end() {
      const [stream, waiting] = [login?.stream, unconfirmed];
      if (state?.enabled) stream?.xmpp.send(xml("r", { xmlns: NS.acks })).catch(() => {});
      login = undefined;
      state = undefined;
      unconfirmed = new Map();
      await stream?.close();
      rejectAll(waiting);
    },
  };
}

/** Trap: the library's `send` resolves once a stanza is written, whether or not it arrives. */
function deliverConfirmed(stream: Stream, stanza: Element, unconfirmed: Unconfirmed): Promise<void> {
  if (stream.xmpp.streamManagement.outbound_q.length > MOST_UNCONFIRMED)
    stream.destroy(new Error("it confirms nothing that the bot sends."));
  return new Promise<void>((resolve, reject) => {
    unconfirmed.set(stanza, { resolve, reject });
    stream.xmpp.send(stanza).catch(reject);
  }).finally(() => unconfirmed.delete(stanza));
}

function rejectAll(unconfirmed: Unconfirmed): void {
  for (const { reject } of unconfirmed.values()) reject(new Error(LOST));
}
