import type { Origin, Place, Sender } from "../../../core/message";
import type { ContactEvent } from "../../../core/roster/events";
import type { Jid } from "../../../core/roster/jid";
import type { Roster } from "../../../core/roster/roster";
import type { LinkHost } from "../link";

/** Turns addresses into the senders and events that listeners know. */
export interface People {
  origin(nick?: string): Origin;
  /** Someone outside a room, whose address the server has checked. */
  contact(jid: Jid): Sender;
  /** Tells listeners of an event, whose replies go to that contact. */
  tell(jid: Jid, event: ContactEvent): void;
}

export function createPeople(
  host: Pick<LinkHost, "id" | "clock" | "heard">,
  roster: Roster,
  nick: () => string,
): People {
  const origin = (name = nick()): Origin => ({ kind: "xmpp", id: host.id, nick: name });

  function contact(jid: Jid): Sender {
    const { name, groups } = roster.get(jid.full) ?? {};
    return { nick: name || jid.local || jid.domain, key: jid.bare, address: jid.full, jid: jid.bare, groups };
  }

  return {
    origin,
    contact,
    tell(jid, event) {
      const who = { ...contact(jid), address: jid.bare };
      host.heard({ kind: "event", origin: origin(), who, where: privatePlace(who), when: host.clock.now(), ...event });
    },
  };
}

export function privatePlace({ key, address }: Sender): Place {
  return { kind: "private", name: key, key, address };
}

export function roomPlace(room: string): Place {
  return { kind: "channel", name: room, key: room, address: room };
}
