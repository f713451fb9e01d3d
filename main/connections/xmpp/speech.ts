import { randomUUID } from "node:crypto";
import { type Element, xml } from "@xmpp/client";
import type { Speech } from "../../../core/chat";
import { stripFormatting } from "../../../core/language/formatting";
import { type Jid, requireJid } from "../../../core/roster/jid";
import { type LinkHost, type Packet, Undeliverable } from "../link";
import { NS } from "./namespaces";
import { Refusal } from "./refusal";
import type { Rooms } from "./rooms";
import type { Wire } from "./session";
import { splitBody } from "./split-body";
import { keepXmlCharacters } from "./wire-text";

export interface Voice {
  pack(speech: Omit<Speech, "account">): Packet[];
  /** Takes a message that came back as an error. */
  onBounce(message: Element, from: Jid): void;
}

interface Fate {
  to: Jid;
  refusal?: string;
}

/** Leaves room for the addresses within the smallest stanza limit that a server may have. */
const LARGEST_BODY = 8000;

export function createVoice(wire: Wire, rooms: Rooms, warn: LinkHost["warn"]): Voice {
  /** Marks the bot's messages, so that nobody else can fill the log with errors about messages that it never sent. */
  const mark = randomUUID().slice(0, 8);
  /** By id. A refusal by the bot's own server comes before its confirmation; one from farther away is only logged. */
  const unconfirmed = new Map<string, Fate>();

  function packet(to: Jid, body: string): Packet {
    // The same for each try, so that a client can tell a repeat.
    const id = `${mark}-${randomUUID()}`;
    const isForRoom = rooms.get(to) !== undefined;
    const type = isForRoom && !to.resource ? "groupchat" : "chat";
    return {
      async send() {
        const place = rooms.get(to)?.state();
        if (isForRoom && !place?.joined) throw new Undeliverable(place?.reason ?? `The bot is not in ${to.bare}.`);
        // XEP-0045, section 7.5
        const throughRoom = isForRoom && type === "chat" && xml("x", { xmlns: NS.mucUser });
        const fate: Fate = { to };
        unconfirmed.set(id, fate);
        await wire
          .deliver(xml("message", { type, to: to.full, id }, xml("body", {}, body), throughRoom))
          .finally(() => unconfirmed.delete(id));
        if (fate.refusal) throw new Undeliverable(fate.refusal);
      },
    };
  }

  return {
    pack({ to, text, style }) {
      const jid = requireJid(to);
      const clean = keepXmlCharacters(stripFormatting(text));
      const prefix = style === "action" ? "/me " : ""; // XEP-0245
      return splitBody(clean, LARGEST_BODY).map((piece) => packet(jid, prefix + piece));
    },
    onBounce(message, from) {
      if (!message.attrs.id?.startsWith(mark)) return;
      const { message: why } = new Refusal(message);
      const fate = unconfirmed.get(message.attrs.id);
      if (fate?.to.full === from.full) fate.refusal = `It came back: ${why}.`;
      warn(`A message to ${from.full} came back: ${why}.`);
      rooms.get(from)?.check(true);
    },
  };
}
