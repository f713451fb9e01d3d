import { randomUUID } from "node:crypto";
import { type Element, xml } from "@xmpp/client";
import { type Jid, parseJid } from "../../../core/roster/jid";
import type { LinkError } from "../link";
import { finalError, passingError } from "./failures";
import { type Credentials, chooseMechanism } from "./mechanisms";
import { NS } from "./namespaces";
import { Refusal } from "./refusal";
import type { OpenStream } from "./secure-stream";
import type { Stream } from "./stream";

const encode = (text: string): string => Buffer.from(text).toString("base64");
const decode = (element: Element): string => Buffer.from(element.text(), "base64").toString();

/** RFC 6120, section 6. A server that would let the bot in without a login is refused. */
export async function authenticate({ stream, features }: OpenStream, credentials: Credentials): Promise<void> {
  const offers = features.getChild("mechanisms", NS.sasl)?.getChildren("mechanism") ?? [];
  const offered = offers.map((offer) => offer.text().trim());
  const mechanism = chooseMechanism(offered, credentials);
  if (!mechanism) {
    const offer = offered.length > 0 ? ` that the bot knows, only ${offered.join(", ")}` : "";
    throw passingError("login", `The server offers no way of logging in with a password${offer}.`);
  }
  stream.send(xml("auth", { xmlns: NS.sasl, mechanism: mechanism.name }, encode(mechanism.first)));
  let reply = await stream.next();
  while (reply.is("challenge", NS.sasl)) {
    stream.send(xml("response", { xmlns: NS.sasl }, encode(await mechanism.answer(decode(reply)))));
    reply = await stream.next();
  }
  if (reply.is("failure", NS.sasl)) throw explain(new Refusal(reply));
  if (!reply.is("success", NS.sasl) || !mechanism.isProved(decode(reply)))
    throw passingError("login", "The server could not prove that it knows this account, so it may be an impostor.");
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

/** Sends a request of the login and waits for the element that `answers` it. Others are put `aside`. */
export async function exchange(
  stream: Stream,
  request: Element,
  answers: (element: Element) => boolean,
  aside: Element[],
): Promise<Element> {
  stream.send(request);
  for (;;) {
    const element = await stream.next();
    if (answers(element)) return element;
    aside.push(element);
  }
}

/** RFC 6120, section 7. Without a `resource`, the server makes one up. */
export async function bind(open: OpenStream, resource: string | undefined, aside: Element[]): Promise<Jid> {
  async function request(child: Element): Promise<Element> {
    const id = randomUUID();
    const iq = xml("iq", { type: "set", id }, child);
    const reply = await exchange(open.stream, iq, (element) => element.attrs.id === id, aside);
    if (reply.attrs.type === "result") return reply;
    throw passingError("login", `The server would not start a session: ${new Refusal(reply).message}.`);
  }
  const bound = await request(xml("bind", { xmlns: NS.bind }, resource && xml("resource", {}, resource)));
  const jid = parseJid(bound.getChild("bind")?.getChildText("jid") ?? undefined);
  if (!jid) throw passingError("login", "The server gave the bot no address.");
  // Old servers still insist on RFC 3921, section 3.
  const session = open.features.getChild("session", NS.session);
  if (session && !session.getChild("optional")) await request(xml("session", { xmlns: NS.session }));
  return jid;
}
