import type { Element } from "@xmpp/client";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import type { Sender } from "../../../core/message";
import { type Jid, parseJid } from "../../../core/roster/jid";
import type { LinkHost } from "../link";
import { NS } from "./namespaces";
import { mayVouch } from "./occupants";
import type { People } from "./people";
import type { Rooms } from "./rooms";
import type { Wire } from "./session";

export interface InvitationsOptions {
  host: Pick<LinkHost<XmppAccount>, "account" | "admits" | "clock" | "heard" | "warn">;
  wire: Wire;
  rooms: Rooms;
  people: People;
  /** Whoever is behind an address: an occupant, or anyone else. */
  senderOf(jid: Jid): Sender;
}

interface Invitation {
  room: string;
  who: Sender;
  reason: string;
  password?: string;
}

/** Gives a function that takes a message, and says whether it was an invitation. */
export function createInvitations(options: InvitationsOptions): (message: Element, from: Jid) => boolean {
  const { host, wire, rooms, people, senderOf } = options;

  /** XEP-0045, section 7.8.2. Only the room says who is inviting, and a room can hide them behind their nick. */
  function readMediated(message: Element, room: Jid): Invitation | undefined {
    const about = message.getChild("x", NS.mucUser);
    const invite = about?.getChild("invite");
    if (!about || !invite) return undefined;
    const inviter = parseJid(invite.attrs.from);
    const isOccupant = inviter?.bare === room.bare && inviter.resource !== "";
    const who = isOccupant
      ? { nick: inviter.resource, key: inviter.full, address: inviter.full }
      : senderOf(inviter && mayVouch(room, inviter, wire.self()) ? inviter : room);
    const password = about.getChildText("password") ?? undefined;
    return { room: room.bare, who, reason: invite.getChildText("reason") ?? "", password };
  }

  /** XEP-0249 */
  function readDirect(message: Element, from: Jid): Invitation | undefined {
    const { jid, reason = "", password } = message.getChild("x", NS.directInvitation)?.attrs ?? {};
    const room = parseJid(jid);
    return room && { room: room.bare, who: senderOf(from), reason, password };
  }

  return (message, from) => {
    const invitation = readMediated(message, from) ?? readDirect(message, from);
    if (!invitation) return false;
    const { room, who, reason, password } = invitation;
    const accepted = host.account().invitations === "accept" && host.admits(who);
    const refusal = accepted ? rooms.objection(room) : undefined;
    if (refusal) host.warn(`An invitation from ${who.nick} was not followed. ${refusal}`);
    // A room that refuses the bot is logged as that happens.
    else if (accepted) rooms.join(room, password).catch(() => {});
    const data = { channel: room, reason, accepted: accepted && !refusal };
    host.heard({
      kind: "event",
      name: "invite",
      origin: people.origin(),
      who,
      what: reason,
      when: host.clock.now(),
      data,
    });
    return true;
  };
}
