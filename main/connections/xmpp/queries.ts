import { randomUUID } from "node:crypto";
import { type Client, type Element, xml } from "@xmpp/client";
import type { Clock } from "../../../core/clock";
import { type Jid, parseJid } from "../../../core/roster/jid";
import { abandonRequests, guardQueries } from "./guard-queries";
import { NS } from "./namespaces";
import { asRefusal, Refusal } from "./refusal";
import type { Session } from "./session";

/** Gives what to put in the result, `true` for nothing, or else `false` or an `<error/>` to refuse. */
export type Answerer = (query: Element, from: Jid) => Element | boolean;

/** IQ requests in both directions (RFC 6120, section 8.2.3), through the caller and callee of each socket's client. */
export interface Queries {
  /** Gives the result. Rejects with a `Refusal` or `Unanswered`. Without `to`, it is for the bot's own account. */
  ask(type: "get" | "set", to: string | undefined, query: Element, patience?: number): Promise<Element>;
  /** Answers a `<query/>`, from the next login on. The library answers pings. */
  answer(type: "get" | "set", xmlns: string, answerer: Answerer): void;
  /** Everyone else is refused, whatever they ask. */
  answerOnly(mayAsk: (from: Jid) => boolean): void;
  attach(xmpp: Client): void;
  /** Rejects every request that is still open. */
  abandon(): void;
}

export class Unanswered extends Error {}

const PATIENCE = 30_000;
/** The library's timer is not on the connection's clock, so it is set never to come first. */
const NEVER = 2 ** 31 - 1;

export function createQueries(
  session: Pick<Session, "isUp" | "self">,
  clock: Clock,
  onTrouble: (request: Element, error: unknown) => void,
): Queries {
  /** Whom each open request went to, by its id. */
  const asked = new Map<string, string | undefined>();
  const answerers: Array<{ type: "get" | "set"; xmlns: string; answerer: Answerer }> = [];
  let mayAsk = (_from: Jid): boolean => false;
  let caller: Client["iqCaller"] | undefined;

  /** RFC 6120, section 8.1.2.1: without a sender it is from the bot's own account. */
  const senderOf = (iq: Element): Jid | undefined => parseJid(iq.attrs.from ?? session.self()?.bare);

  function isFromWhomAsked(iq: Element): boolean {
    const { id = "" } = iq.attrs;
    if (!asked.has(id)) return true;
    const [to, from, self] = [asked.get(id), senderOf(iq)?.full, session.self()];
    const ownServer = [self?.bare, self?.domain];
    if (to === undefined) return [...ownServer, self?.full].includes(from);
    return to === self?.domain ? ownServer.includes(from) : parseJid(to)?.full === from;
  }

  function isWelcome(iq: Element): boolean {
    const from = senderOf(iq);
    return from !== undefined && mayAsk(from);
  }

  return {
    async ask(type, to, query, patience = PATIENCE) {
      if (!caller || !session.isUp()) throw new Error("The account is not connected.");
      const { handlers } = caller;
      // Trap: its own ids come from `Math.random`.
      const id = randomUUID();
      const giveUp = (): void => handlers.get(id)?.reject(new Unanswered("No answer came in time."));
      const cancel = clock.at(clock.now() + patience, giveUp);
      asked.set(id, to);
      try {
        return await caller.request(xml("iq", { type, to, id }, query), NEVER);
      } catch (error) {
        throw asRefusal(error);
      } finally {
        cancel();
        asked.delete(id);
      }
    },
    answer: (type, xmlns, answerer) => void answerers.push({ type, xmlns, answerer }),
    answerOnly(rule) {
      mayAsk = rule;
    },
    attach(xmpp) {
      caller = xmpp.iqCaller;
      guardQueries(xmpp, { isFromWhomAsked, isWelcome });
      for (const { type, xmlns, answerer } of answerers)
        xmpp.iqCallee[type](xmlns, "query", ({ stanza, element }) => {
          const from = senderOf(stanza);
          try {
            return from !== undefined && answerer(element, from);
          } catch (error) {
            onTrouble(stanza, error);
            // The library answers that with `internal-server-error`.
            throw error;
          }
        });
    },
    abandon: () => caller && abandonRequests(caller),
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
