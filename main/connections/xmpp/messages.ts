import { createHash } from "node:crypto";
import type { Element } from "@xmpp/client";
import type { Message, Place, Sender } from "../../../core/message";
import type { Jid } from "../../../core/roster/jid";
import type { LinkHost } from "../link";
import { createRecent } from "../recent";
import { CANNOT_READ, isEncrypted } from "./encryption";
import { NS } from "./namespaces";
import { type People, privatePlace, roomPlace } from "./people";
import type { Rooms } from "./rooms";
import type { Wire } from "./session";
import type { Voice } from "./speech";
import { delayedBy, isDelayed, textOf } from "./stanza-parts";

export interface MessagesOptions {
  host: Pick<LinkHost, "admits" | "clock" | "enqueue" | "heard" | "warn">;
  wire: Wire;
  rooms: Rooms;
  people: People;
  voice: Voice;
  /** Whether the server is handing over what came while the bot was away (XEP-0160). */
  isCatchingUp(): boolean;
}

const REMEMBERED = 2000;

/**
 * Gives a function that hears a message (RFC 6121, section 5). Only a message's own body counts, so a carbon copy
 * (XEP-0280) or anything else forwarded inside one is never heard, forged or not.
 */
export function createMessages(options: MessagesOptions): (message: Element, from: Jid) => void {
  const { host, wire, rooms, people, voice } = options;
  const seen = createRecent<true>(REMEMBERED);
  const toldOfEncryption = createRecent<true>(REMEMBERED);

  /** When a session cannot be resumed, the server delivers again, with a delay, whatever it was not sure of. */
  function isRepeat(message: Element, from: Jid, body: string): boolean {
    if (!message.attrs.id) return false;
    const key = createHash("sha1").update(`${from.full}\n${message.attrs.id}\n${body}`).digest("base64");
    const known = seen.get(key) !== undefined;
    seen.set(key, true);
    return known && isDelayed(message);
  }

  function onEncrypted(who: Sender, where: Place): void {
    if (!host.admits(who) || toldOfEncryption.get(where.key)) return;
    toldOfEncryption.set(where.key, true);
    host.warn(`${who.nick} sent an end-to-end encrypted message, which the bot cannot read. It has told them so.`);
    for (const packet of voice.pack({ to: where.address, text: CANNOT_READ })) host.enqueue(where.address, packet);
  }

  /** A sender can write any date, so one is believed only while stored messages are due. */
  function sentAt(message: Element): number {
    const stamp = options.isCatchingUp() && delayedBy(message, wire.self()?.domain ?? "");
    return Math.min(stamp || Number.POSITIVE_INFINITY, host.clock.now());
  }

  function styleOf(message: Element, from: Jid, body: string): Message["style"] {
    const room = rooms.get(from);
    const fromService = room ? !from.resource : from.full === wire.self()?.domain;
    const fromLeftRoom = !room && message.getChild("x", NS.mucUser) !== undefined;
    if (message.attrs.type === "headline" || fromService || fromLeftRoom) return "notice";
    return body.startsWith("/me ") ? "action" : undefined; // XEP-0245
  }

  return (message, from) => {
    const room = rooms.get(from);
    const isGroup = message.attrs.type === "groupchat";
    if (isGroup && !room?.onMessage(message, from.resource)) return;
    if (from.bare === wire.self()?.bare || (room && from.resource === room.nick())) return;
    const who = room && from.resource ? room.sender(from.resource) : people.contact(from);
    const where = isGroup ? roomPlace(from.bare) : privatePlace(who);
    if (isEncrypted(message)) return onEncrypted(who, where);
    const body = textOf(message, "body");
    if (!body?.trim() || isRepeat(message, from, body)) return;
    const style = styleOf(message, from, body);
    const what = style === "action" ? body.slice("/me ".length) : body;
    host.heard({
      kind: "message",
      origin: people.origin(room?.nick()),
      who,
      what,
      where,
      when: sentAt(message),
      style,
    });
  };
}
