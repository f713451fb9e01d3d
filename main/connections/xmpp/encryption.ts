import type { Element } from "@xmpp/client";
import { textOf } from "./stanza-parts";

export const CANNOT_READ =
  "Sorry, I cannot read end-to-end encrypted messages. Please turn encryption off for this chat.";

const MARKERS = [
  ["encryption", "urn:xmpp:eme:0"], // XEP-0380
  ["x", "jabber:x:encrypted"], // XEP-0027
  ["openpgp", "urn:xmpp:openpgp:0"], // XEP-0373
] as const;
const OMEMO = ["eu.siacs.conversations.axolotl", "urn:xmpp:omemo:1", "urn:xmpp:omemo:2"]; // XEP-0384

/** Such a message's body, if it has one, is not what the sender wrote. */
export function isEncrypted(message: Element): boolean {
  const omemo = OMEMO.map((xmlns) => message.getChild("encrypted", xmlns)).find(Boolean);
  const body = textOf(message, "body");
  // Without a payload it only carries keys: nobody has said anything.
  if (omemo) return omemo.getChild("payload") !== undefined || body !== undefined;
  return MARKERS.some(([name, xmlns]) => message.getChild(name, xmlns)) || /^\?OTR[:|,?v]/.test(body ?? "");
}
