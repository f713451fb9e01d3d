import type { Availability, Contact, Resource } from "./contact";
import { parseJid } from "./jid";

/** A contact as the server lists it, without presence. */
export type RosterItem = Omit<Contact, "resources">;

export type RosterChange =
  | { kind: "add"; old?: undefined; new: Contact }
  | { kind: "change"; old: Contact; new: Contact }
  | { kind: "remove"; old: Contact; new?: undefined };

export interface PresenceChange {
  old: Contact;
  new: Contact;
}

/**
 * The contact list of one account (RFC 6121, section 2). A contact that has been handed out never changes. Each edit
 * gives the old and the new value, or nothing if it made no difference.
 */
export interface Roster {
  /** The entry for exactly this JID, or else for its bare JID. */
  get(jid: string): Contact | undefined;
  /** Every entry with the same bare JID. Old servers and gateways list single resources. */
  find(jid: string): Contact[];
  all(): Contact[];
  /** Sorted. The last is `undefined` if some contacts are in no group. */
  groups(): Array<string | undefined>;
  /** With `undefined`, the contacts that are in no group. */
  inGroup(group: string | undefined): Contact[];
  put(item: RosterItem): RosterChange | undefined;
  remove(jid: string): RosterChange | undefined;
  /** Takes a whole list, as fetched at a login. Everyone is then offline. */
  replace(items: RosterItem[]): RosterChange[];
  setAvailable(jid: string, presence: Omit<Resource, "name">): PresenceChange | undefined;
  /** A bare JID takes all of its resources offline. */
  setUnavailable(jid: string): PresenceChange | undefined;
}

const MOST_RESOURCES = 32;
const MOST_AVAILABLE_FIRST: Availability[] = ["chat", "online", "away", "xa", "dnd"];

/** Whether the bot is sent this contact's presence. */
export function isWatched(contact: RosterItem | undefined): boolean {
  return contact?.subscription === "to" || contact?.subscription === "both";
}

/** Whether this contact is sent the bot's presence. */
export function isWatching(contact: RosterItem | undefined): boolean {
  return contact?.subscription === "from" || contact?.subscription === "both";
}

export function createRoster(): Roster {
  const contacts = new Map<string, Contact>();
  const byBareJid = createIndex<string>();
  const byGroup = createIndex<string | undefined>();
  const lookUp = (jids: Iterable<string>): Contact[] => [...jids].flatMap((jid) => contacts.get(jid) ?? []);

  function reindex(contact: Contact, edit: "add" | "delete"): void {
    byBareJid[edit](parseJid(contact.jid)?.bare ?? contact.jid, contact.jid);
    for (const group of contact.groups.length > 0 ? contact.groups : [undefined]) byGroup[edit](group, contact.jid);
  }

  function get(text: string): Contact | undefined {
    const jid = parseJid(text);
    return jid && (contacts.get(jid.full) ?? contacts.get(jid.bare));
  }

  function put(item: RosterItem): RosterChange | undefined {
    const jid = parseJid(item.jid)?.full;
    if (!jid) return undefined;
    const old = contacts.get(jid);
    // Without a subscription nobody will say when they leave.
    const resources = !old || (isWatched(old) && !isWatched(item)) ? [] : old.resources;
    const contact = { ...item, jid, groups: [...new Set(item.groups)].filter(Boolean), resources };
    if (old && isSameItem(old, contact)) return undefined;
    if (old) reindex(old, "delete");
    contacts.set(jid, contact);
    reindex(contact, "add");
    return old ? { kind: "change", old, new: contact } : { kind: "add", new: contact };
  }

  function remove(jid: string): RosterChange | undefined {
    const old = contacts.get(parseJid(jid)?.full ?? "");
    if (!old) return undefined;
    contacts.delete(old.jid);
    reindex(old, "delete");
    return { kind: "remove", old };
  }

  function setResources(old: Contact, resources: Resource[]): PresenceChange | undefined {
    if (JSON.stringify(old.resources) === JSON.stringify(resources)) return undefined;
    const contact = { ...old, resources };
    contacts.set(old.jid, contact);
    return { old, new: contact };
  }

  return {
    get,
    put,
    remove,
    find: (jid) => lookUp(byBareJid.get(parseJid(jid)?.bare ?? "")),
    all: () => [...contacts.values()],
    inGroup: (group) => lookUp(byGroup.get(group)),
    // `sort` puts undefined last by itself.
    groups: () => byGroup.keys().sort((a, b) => String(a).localeCompare(String(b))),
    replace(items) {
      for (const contact of contacts.values()) setResources(contact, []);
      const kept = new Set(items.map((item) => parseJid(item.jid)?.full));
      const gone = [...contacts.keys()].filter((jid) => !kept.has(jid));
      return [...gone.map(remove), ...items.map(put)].filter((change) => change !== undefined);
    },
    setAvailable(jid, presence) {
      const contact = get(jid);
      if (!contact) return undefined;
      const resource = { name: parseJid(jid)?.resource ?? "", ...presence };
      const others = contact.resources.filter(({ name }) => name !== resource.name);
      return setResources(contact, [...others, resource].sort(byAvailability).slice(0, MOST_RESOURCES));
    },
    setUnavailable(jid) {
      const contact = get(jid);
      const gone = parseJid(jid)?.resource;
      return contact && setResources(contact, gone ? contact.resources.filter(({ name }) => name !== gone) : []);
    },
  };
}

function byAvailability(a: Resource, b: Resource): number {
  const nearness = MOST_AVAILABLE_FIRST.indexOf(a.show) - MOST_AVAILABLE_FIRST.indexOf(b.show);
  return b.priority - a.priority || nearness || (a.name < b.name ? -1 : 1);
}

function isSameItem(a: RosterItem, b: RosterItem): boolean {
  const sameGroups = a.groups.length === b.groups.length && a.groups.every((group) => b.groups.includes(group));
  return sameGroups && a.name === b.name && a.subscription === b.subscription && a.asked === b.asked;
}

interface Index<Key> {
  get(key: Key): Iterable<string>;
  keys(): Key[];
  add(key: Key, jid: string): void;
  delete(key: Key, jid: string): void;
}

function createIndex<Key>(): Index<Key> {
  const jids = new Map<Key, Set<string>>();
  return {
    get: (key) => jids.get(key) ?? [],
    keys: () => [...jids.keys()],
    add: (key, jid) => void jids.set(key, (jids.get(key) ?? new Set<string>()).add(jid)),
    delete(key, jid) {
      jids.get(key)?.delete(jid);
      if (jids.get(key)?.size === 0) jids.delete(key);
    },
  };
}
