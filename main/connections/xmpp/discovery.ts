import { createHash } from "node:crypto";
import { type Element, xml } from "@xmpp/client";
import manifest from "../../../package.json" with { type: "json" };
import { NS } from "./namespaces";
import type { Queries } from "./queries";

const NAME = manifest.productName;
const NODE = "urn:earshot:bot";
const FEATURES = [NS.caps, NS.discoInfo, NS.discoItems, NS.muc, NS.directInvitation, NS.version, NS.ping].sort();

/** XEP-0115, section 5.1 */
function fingerprint(): string {
  const parts = [`client/bot//${NAME}`, ...FEATURES];
  return createHash("sha1")
    .update(`${parts.join("<")}<`)
    .digest("base64");
}

/** For the bot's presence, so that clients need ask only once what it can do. */
export function capabilities(): Element {
  return xml("c", { xmlns: NS.caps, hash: "sha-1", node: NODE, ver: fingerprint() });
}

/** XEP-0030, section 7 */
function noSuchNode(): Element {
  return xml("error", { type: "cancel" }, xml("item-not-found", { xmlns: NS.stanzaErrors }));
}

/** Answers service discovery (XEP-0030) and version (XEP-0092). */
export function answerDiscovery(queries: Queries): void {
  function answer(xmlns: string, payload: (node: string | undefined) => Element): void {
    queries.answer("get", xmlns, (query) => payload(query.attrs.node));
  }
  answer(NS.version, () =>
    xml("query", { xmlns: NS.version }, xml("name", {}, NAME), xml("version", {}, manifest.version)),
  );
  answer(NS.discoItems, (node) => (node ? noSuchNode() : xml("query", { xmlns: NS.discoItems })));
  answer(NS.discoInfo, (node) => {
    if (node && node !== `${NODE}#${fingerprint()}`) return noSuchNode();
    const identity = xml("identity", { category: "client", type: "bot", name: NAME });
    const features = FEATURES.map((feature) => xml("feature", { var: feature }));
    return xml("query", { xmlns: NS.discoInfo, node }, identity, features);
  });
}
