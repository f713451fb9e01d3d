import { randomUUID } from "node:crypto";
import { type Element, xml } from "@xmpp/client";
import type { Clock } from "../../../core/clock";
import { type Jid, parseJid } from "../../../core/roster/jid";
import { NS } from "./namespaces";
import { Refusal } from "./refusal";
import type { Wire } from "./session";

/** Gives what to put in the result, or `false` to refuse. */
export type Answerer = (query: Element, from: Jid) => Element | undefined | false;

/** IQ requests in both directions (RFC 6120, section 8.2.3). */
export interface Queries {
  /** Gives the result. Rejects with a `Refusal` or `Unanswered`. Without `to`, it is for the bot's own account. */
  ask(type: "get" | "set", to: string | undefined, query: Element, patience?: number): Promise<Element>;
  answer(type: "get" | "set", xmlns: string, answerer: Answerer): void;
  receive(iq: Element, from: Jid): void;
  /** Rejects every request that is still open. */
  abandon(): void;
}

export class Unanswered extends Error {}

interface OpenRequest {
  to: string | undefined;
  settle(outcome: Element | Error): void;
}

const PATIENCE = 30_000;

export function createQueries(wire: Wire, clock: Clock): Queries {
  const open = new Map<string, OpenRequest>();
  const answerers = new Map<string, Answerer>();

  /** An id alone would let anyone who learns it answer in another's name. */
  function isFromWhomAsked({ to }: OpenRequest, from: Jid): boolean {
    const self = wire.self();
    const ownServer = [self?.bare, self?.domain];
    if (to === undefined) return [...ownServer, self?.full].includes(from.full);
    return to === self?.domain ? ownServer.includes(from.full) : parseJid(to)?.full === from.full;
  }

  function respond(iq: Element, from: Jid): void {
    const [query] = iq.getChildElements();
    const answerer = answerers.get(`${iq.attrs.type} ${query?.getNS()}`);
    const payload = query && answerer ? answerer(query, from) : false;
    const address = { to: iq.attrs.from, id: iq.attrs.id };
    if (payload !== false) return void wire.send(xml("iq", { type: "result", ...address }, payload));
    // What the server itself says for a client that is not there, so a refusal reveals nothing (RFC 6121, 8.5.3.2.3).
    const error = xml("error", { type: "cancel" }, xml("service-unavailable", { xmlns: NS.stanzaErrors }));
    wire.send(xml("iq", { type: "error", ...address }, error));
  }

  return {
    ask: (type, to, query, patience = PATIENCE) =>
      new Promise((resolve, reject) => {
        const id = randomUUID();
        const cancel = clock.at(clock.now() + patience, () => settle(new Unanswered("No answer came in time.")));
        function settle(outcome: Element | Error): void {
          cancel();
          open.delete(id);
          if (outcome instanceof Error) reject(outcome);
          else resolve(outcome);
        }
        open.set(id, { to, settle });
        wire.deliver(xml("iq", { type, to, id }, query)).catch(settle);
      }),
    answer: (type, xmlns, answerer) => void answerers.set(`${type} ${xmlns}`, answerer),
    receive(iq, from) {
      const { type, id = "" } = iq.attrs;
      if (type === "get" || type === "set") return respond(iq, from);
      const request = open.get(id);
      if (request && isFromWhomAsked(request, from)) request.settle(type === "result" ? iq : new Refusal(iq));
    },
    abandon() {
      for (const { settle } of open.values()) settle(new Error("The connection was lost before the server answered."));
    },
  };
}

/** XEP-0199. Even a refusal shows that all that was sent before has been dealt with. */
export async function ping(queries: Queries, to: string | undefined, patience?: number): Promise<Refusal | undefined> {
  try {
    await queries.ask("get", to, xml("ping", { xmlns: NS.ping }), patience);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** For a command: turns a refusal into a sentence that starts with `what`. */
export async function orExplain(what: string, request: Promise<unknown>): Promise<void> {
  try {
    await request;
  } catch (error) {
    throw error instanceof Refusal ? new Error(`${what}: ${error.message}.`) : error;
  }
}
