import { randomUUID } from "node:crypto";
import { type Element, xml } from "@xmpp/client";
import { stripFormatting } from "../../../core/language/formatting";
import { requireJid } from "../../../core/roster/jid";
import { NS } from "./namespaces";
import { orExplain, ping, type Queries } from "./queries";
import { Refusal } from "./refusal";
import type { Room } from "./room";
import type { Rooms } from "./rooms";
import type { Wire } from "./session";

/** What a moderator can do in a room (XEP-0045, sections 8 and 9.6). Each rejects in plain words. */
export interface Moderation {
  setTopic(address: string, text: string): Promise<void>;
  kick(address: string, nick: string, reason?: string): Promise<void>;
  setMode(address: string, mode: string, nicks: string[]): Promise<void>;
  /** Takes a message that came back as an error, and says whether it was one of these. */
  onBounce(message: Element): boolean;
}

/** The IRC modes that a room has a role for. */
const ROLES = new Map([
  ["+o", "moderator"],
  ["-o", "participant"],
  ["+v", "participant"],
  ["-v", "visitor"],
]);

export function createModeration(rooms: Rooms, wire: Wire, queries: Queries): Moderation {
  const topics = new Map<string, Refusal | undefined>();

  function joined(address: string): Room {
    const room = rooms.get(requireJid(address));
    if (!room?.state().joined) throw new Error(`The bot is not in ${address}.`);
    return room;
  }

  function setRole(address: string, nick: string, role: string, reason?: string): Promise<Element> {
    const item = xml("item", { nick, role }, reason && xml("reason", {}, stripFormatting(reason)));
    return queries.ask("set", joined(address).jid.bare, xml("query", { xmlns: NS.mucAdmin }, item));
  }

  return {
    async setTopic(address, text) {
      const room = joined(address);
      const id = randomUUID();
      topics.set(id, undefined);
      try {
        await wire.deliver(
          xml("message", { type: "groupchat", to: room.jid.bare, id }, xml("subject", {}, stripFormatting(text))),
        );
        // A room answers in order, so a refusal is here by the time that the ping is back.
        await ping(queries, `${room.jid.bare}/${room.nick()}`);
        const refusal = topics.get(id);
        if (refusal) throw new Error(`The topic of ${address} could not be changed: ${refusal.message}.`);
      } finally {
        topics.delete(id);
      }
    },
    kick: async (address, nick, reason) =>
      orExplain(`${nick} could not be kicked`, setRole(address, nick, "none", reason)),
    async setMode(address, mode, nicks) {
      const role = ROLES.get(mode.trim());
      if (!role || nicks.length === 0)
        throw new Error("An XMPP room has only the modes +o, -o, +v and -v, each with a nick.");
      for (const nick of nicks) await orExplain(`${nick} could not be made a ${role}`, setRole(address, nick, role));
    },
    onBounce(message) {
      const { id = "" } = message.attrs;
      if (topics.has(id)) topics.set(id, new Refusal(message));
      return topics.has(id);
    },
  };
}
