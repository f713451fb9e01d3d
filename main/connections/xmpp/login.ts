import { setImmediate as nextTurn } from "node:timers/promises";
import { type Client, type Element, xml } from "@xmpp/client";
import { type Jid, parseJid } from "../../../core/roster/jid";
import type { LinkError } from "../link";
import { finalError, passingError } from "./failures";
import { isReply } from "./guard-queries";
import { chooseMechanism } from "./mechanisms";
import { NS } from "./namespaces";
import { asRefusal, Refusal } from "./refusal";
import type { OpenStream } from "./secure-stream";
import type { Stream } from "./stream";

/** How a session began. */
export interface Start {
  resumed: boolean;
  /** The address that the server bound, unless it was resumed. */
  bound?: Jid;
  /** Stanzas that came before the server began to count them. */
  early: Element[];
}

/** Sees xmpp.js through SASL (RFC 6120, section 6). A server that would let the bot in without a login is refused. */
export async function authenticate({ stream, features }: OpenStream): Promise<void> {
  const offers = features.getChild("mechanisms", NS.sasl)?.getChildren("mechanism") ?? [];
  const offered = offers.map((offer) => offer.text());
  const mechanism = chooseMechanism(stream.xmpp.saslFactory, offered);
  if (!mechanism) {
    const offer = offered.length > 0 ? ` that the bot knows, only ${offered.join(", ")}` : "";
    throw passingError("login", `The server offers no way of logging in with a password${offer}.`);
  }
  stream.xmpp.on("error", stream.destroy);
  // Without SASL2, in which it would bind and resume before the server has proved itself.
  await step(stream, only(features, [NS.sasl]));
  let reply = await stream.next();
  while (reply.is("challenge", NS.sasl)) {
    await step(stream, reply);
    reply = await stream.next();
  }
  if (reply.is("failure", NS.sasl)) throw explain(new Refusal(reply));
  if (!reply.is("success", NS.sasl) || !mechanism.isProved(Buffer.from(reply.text(), "base64").toString()))
    throw passingError("login", "The server could not prove that it knows this account, so it may be an impostor.");
  await step(stream, reply);
  stream.xmpp.off("error", stream.destroy);
}

/** Sees xmpp.js through resuming (XEP-0198), or else binding a resource (RFC 6120, section 7). */
export async function startSession(stream: Stream, { managed }: { managed: boolean }): Promise<Start> {
  const { xmpp } = stream;
  const start: Start = { resumed: false, early: [] };
  const onError = (error: unknown): void => stream.destroy(explainBinding(asRefusal(error)));
  xmpp.on("error", onError);
  xmpp.once("online", (jid) => Object.assign(start, { bound: parseJid(String(jid)) }));
  xmpp.streamManagement.once("resumed", () => Object.assign(start, { resumed: true }));
  // Trap: it knows nothing of RFC 3921, section 3, on which old servers still insist.
  xmpp.streamFeatures.use("session", NS.session, (_context, _next, feature) => {
    if (feature.getChild("optional")) return;
    xmpp.iqCaller.request(xml("iq", { type: "set" }, xml("session", { xmlns: NS.session }))).catch(onError);
  });

  await step(stream, only(await stream.features(), [NS.bind, NS.session, ...(managed ? [NS.acks] : [])]));
  while (!isReady(xmpp)) {
    const element = await stream.next();
    if (isReply(element) || element.getNS() === NS.acks) await step(stream, element);
    else if (xmpp.isStanza(element)) start.early.push(element);
  }
  xmpp.off("error", onError);
  if (!start.resumed && !start.bound) throw passingError("login", "The server gave the bot no address.");
  return start;
}

/** Trap: it takes in an element some ticks late, and so miscounts a stanza that is right behind `<enabled/>`. */
async function step(stream: Stream, element: Element): Promise<void> {
  stream.hand(element);
  await nextTurn();
}

/** Trap: its `online` event comes before stream management is on, and not at all for a resumed session. */
function isReady({ status, streamManagement }: Client): boolean {
  return status === "online" && (streamManagement.enabled || !streamManagement.enableSent);
}

function only(features: Element, namespaces: string[]): Element {
  features.children = features.getChildElements().filter((feature) => namespaces.includes(feature.getNS() ?? ""));
  return features;
}

function explain(refusal: Refusal): LinkError {
  switch (refusal.condition) {
    case "not-authorized":
      return finalError("login", "The server refused the password. Check the bot's address and its password.");
    case "account-disabled":
      return finalError("login", "The server has disabled this account. Ask its administrator.");
    case "credentials-expired":
      return finalError("login", "The password has expired. Set a new one on the server, then enter it here.");
    default:
      return passingError("login", `The server could not log the bot in: ${refusal.message}.`);
  }
}

function explainBinding(error: unknown): LinkError {
  const why = error instanceof Refusal ? error.message : "its answer made no sense";
  return passingError("login", `The server would not start a session: ${why}.`);
}
