import type { Json } from "../json";
import type { ChatEvent } from "../message";
import type { Contact } from "./contact";
import { isWatched, type PresenceChange, type RosterChange } from "./roster";

export type ContactEvent = Pick<ChatEvent, "name" | "what" | "data">;

/** What listeners are told. It is about the person: a second client that comes or goes is no signon or signoff. */
export function presenceEvents(change: PresenceChange): ContactEvent[] {
  const [before] = change.old.resources;
  const [after] = change.new.resources;
  const what = after?.status;
  if (!before || !after) {
    if (after) return [{ name: "signon", what, data: { resource: after.name, show: after.show, status: what ?? "" } }];
    return before ? [{ name: "signoff", data: { resource: before.name } }] : [];
  }
  const events: ContactEvent[] = [];
  if (before.show !== after.show)
    events.push({ name: "status_change", what, data: { old: before.show, new: after.show } });
  if (before.status !== after.status)
    events.push({ name: "status_message_change", what, data: { old: before.status ?? "", new: what ?? "" } });
  return events;
}

export function rosterEvents(change: RosterChange): ContactEvent[] {
  const data = { change: change.kind, old: describe(change.old), new: describe(change.new) };
  const update: ContactEvent = { name: "roster_update", data };
  return isApproval(change) ? [update, { name: "subscription_approval", data: {} }] : [update];
}

/** Read from the roster, which only the account's own server can change, rather than from a contact's word. */
export function isApproval(change: RosterChange): boolean {
  return change.kind === "change" && change.old.asked && !isWatched(change.old) && isWatched(change.new);
}

function describe(contact: Contact | undefined): Json {
  if (!contact) return null;
  const { jid, name = "", groups, subscription, asked } = contact;
  return { jid, name, groups, subscription, asked };
}
