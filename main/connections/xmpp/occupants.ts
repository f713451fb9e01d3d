import type { Element } from "@xmpp/client";
import type { Rank } from "../../../core/message";
import { type Jid, parseJid } from "../../../core/roster/jid";
import { NS } from "./namespaces";
import { textOf } from "./stanza-parts";

export interface Occupant {
  /** The real address that the room claims for them. */
  jid?: Jid;
  rank?: Rank;
}

/** What a presence from a room says about one occupant (XEP-0045, sections 7 and 15.6). */
export type OccupantNews = { self: boolean } & (
  | { kind: "present"; occupant: Occupant; created: boolean; seesAddresses: boolean }
  | { kind: "renamed"; nick: string }
  | { kind: "kicked"; banned: boolean; by: string; reason: string }
  | { kind: "left"; destroyed: boolean; reason: string }
);

export function readOccupantNews(presence: Element): OccupantNews {
  const about = presence.getChild("x", NS.mucUser);
  const item = about?.getChild("item");
  const codes = about?.getChildren("status").map(({ attrs }) => attrs.code) ?? [];
  const has = (...wanted: string[]): boolean => wanted.some((code) => codes.includes(code));
  const self = has("110");
  if (presence.attrs.type === undefined)
    return {
      self,
      kind: "present",
      occupant: { jid: parseJid(item?.attrs.jid), rank: rankOf(item) },
      created: has("201"),
      // Sections 7.2.3 and 7.2.4
      seesAddresses: has("100") || item?.attrs.role === "moderator",
    };
  if (has("303") && item?.attrs.nick) return { self, kind: "renamed", nick: item.attrs.nick };
  const reason = item?.getChildText("reason") ?? textOf(presence, "status") ?? "";
  // 333 marks a "kick" that was only a broken connection; 321 and 322 the loss of a membership.
  if (has("301", "307", "321", "322") && !has("333"))
    return { self, kind: "kicked", banned: has("301"), by: item?.getChild("actor")?.attrs.nick ?? "", reason };
  return { self, kind: "left", destroyed: about?.getChild("destroy") !== undefined, reason };
}

function rankOf(item: Element | undefined): Rank | undefined {
  const { affiliation, role } = item?.attrs ?? {};
  if (affiliation === "owner" || affiliation === "admin") return affiliation;
  if (role === "moderator") return "op";
  return affiliation === "member" ? "voice" : undefined;
}

/**
 * Whether a room may be believed about who someone is. Anyone can run a room that claims anything, so it has to be a
 * service of the bot's own domain or of the claimed one.
 */
export function mayVouch(room: Jid, claimed: Jid, self: Jid | undefined): boolean {
  return [claimed.domain, self?.domain].some((domain) => domain !== undefined && room.domain.endsWith(`.${domain}`));
}
