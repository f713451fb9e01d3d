import type { Element } from "@xmpp/client";
import type { Clock } from "../../../core/clock";
import type { Resource } from "../../../core/roster/contact";
import { presenceEvents } from "../../../core/roster/events";
import type { Jid } from "../../../core/roster/jid";
import type { Roster } from "../../../core/roster/roster";
import { createRecent } from "../recent";
import type { People } from "./people";
import type { Wire } from "./session";
import { isDelayed, textOf } from "./stanza-parts";

/** Follows who is online (RFC 6121, section 4), and tells news from a report of how things already stood. */
export interface ContactPresence {
  receive(presence: Element, from: Jid): void;
  /** The bot has sent its first presence. What comes until `caughtUp` is no news. */
  catchUp(): void;
  caughtUp(): void;
  /** This contact has just agreed to be seen, so their first presence is no news either. */
  expect(jid: string): void;
}

export interface ContactPresenceOptions {
  clock: Clock;
  roster: Roster;
  wire: Wire;
  people: People;
  onChange(): void;
}

/** How long other servers get to report their users. */
const GRACE = 30_000;
const MOST_REMEMBERED = 20_000;
const SHOWS = ["chat", "away", "xa", "dnd"] as const;
const LONGEST_STATUS = 1000;

export function createContactPresence({
  clock,
  roster,
  wire,
  people,
  onChange,
}: ContactPresenceOptions): ContactPresence {
  let catchingUp = true;
  let graceForAll = 0;
  /** Replaces `graceForAll` for one contact. */
  let graceFor = createRecent<number>(MOST_REMEMBERED);

  function isReport(presence: Element, from: Jid): boolean {
    if (clock.now() >= (graceFor.get(from.bare) ?? graceForAll)) return false;
    if (roster.get(from.full)?.resources.some(({ name }) => name === from.resource)) return false;
    // After a login, the bot's own server has reported by now, or else dates what it reports late.
    return graceFor.get(from.bare) !== undefined || from.domain !== wire.self()?.domain || isDelayed(presence);
  }

  return {
    receive(presence, from) {
      if (!roster.get(from.full)) return;
      const available = presence.attrs.type === undefined;
      const news = !catchingUp && !(available && isReport(presence, from));
      const change = available ? roster.setAvailable(from.full, read(presence)) : roster.setUnavailable(from.full);
      // Known to be offline, so their next presence is a signon however soon it comes.
      if (!available) graceFor.set(from.bare, 0);
      if (!change) return;
      onChange();
      if (news) for (const event of presenceEvents(change)) people.tell(from, event);
    },
    catchUp() {
      catchingUp = true;
      graceFor = createRecent(MOST_REMEMBERED);
    },
    caughtUp() {
      catchingUp = false;
      graceForAll = clock.now() + GRACE;
    },
    expect: (jid) => void graceFor.set(jid, clock.now() + GRACE),
  };
}

function read(presence: Element): Omit<Resource, "name"> {
  const show = textOf(presence, "show")?.trim();
  return {
    show: SHOWS.find((known) => known === show) ?? "online",
    status: textOf(presence, "status")?.slice(0, LONGEST_STATUS) || undefined,
    priority: Number.parseInt(textOf(presence, "priority") ?? "", 10) || 0,
  };
}
