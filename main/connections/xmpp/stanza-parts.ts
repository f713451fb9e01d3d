import type { Element } from "@xmpp/client";
import { NS } from "./namespaces";

/** The text of a stanza's own child, such as its body, and not that of an extension with the same name. */
export function textOf(stanza: Element, name: string): string | undefined {
  return stanza.getChildText(name, NS.client) ?? undefined;
}

/** When a stanza was first sent, if `keeper` says that it has held on to it (XEP-0203). */
export function delayedBy(stanza: Element, keeper: string): number | undefined {
  const delay = stanza.getChildren("delay", NS.delay).findLast(({ attrs }) => attrs.from?.toLowerCase() === keeper);
  return delay && (Date.parse(delay.attrs.stamp ?? "") || 0);
}

export function isDelayed(stanza: Element): boolean {
  return stanza.getChild("delay", NS.delay) !== undefined;
}
