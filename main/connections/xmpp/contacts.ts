import { type Element, xml } from "@xmpp/client";
import type { ChatCommand } from "../../../core/chat";
import { requireJid } from "../../../core/roster/jid";
import { isWatched, type Roster, type RosterChange, type RosterItem } from "../../../core/roster/roster";
import { NS } from "./namespaces";
import { orExplain, type Queries } from "./queries";
import { Refusal } from "./refusal";
import type { Wire } from "./session";

type Command<Kind> = Extract<ChatCommand, { kind: Kind }>;

/** Keeps the roster the same as the server's (RFC 6121, section 2). Only the server's word changes it. */
export interface Contacts {
  fetch(): Promise<void>;
  add(command: Command<"add-contact">): Promise<void>;
  edit(command: Command<"edit-contact">): Promise<void>;
  remove(jid: string): Promise<void>;
}

export interface ContactsOptions {
  roster: Roster;
  wire: Wire;
  queries: Queries;
  /** Not for the first list, which changes nothing. */
  onChange(change: RosterChange): void;
}

const SUBSCRIPTIONS = ["to", "from", "both"] as const;
const FETCH_PATIENCE = 60_000;

export function createContacts({ roster, wire, queries, onChange }: ContactsOptions): Contacts {
  let fetched = false;
  /** Pushes that arrive together with the list are newer than it, though they are seen first. */
  let overtaking: Element[] | undefined;
  /** What was last sent for a contact, until the server has pushed every change: a second edit builds on it. */
  const unconfirmed = new Map<string, { name?: string; groups: string[]; pushesDue: number }>();

  function apply(item: Element): void {
    const sent = unconfirmed.get(item.attrs.jid ?? "");
    if (sent && --sent.pushesDue === 0) unconfirmed.delete(item.attrs.jid ?? "");
    const change =
      item.attrs.subscription === "remove" ? roster.remove(item.attrs.jid ?? "") : roster.put(readItem(item));
    if (change) onChange(change);
  }

  queries.answer("set", NS.roster, (query, from) => {
    // Section 2.1.6: anyone else could write the bot's contacts, and with them its groups.
    const item = from.full === wire.self()?.bare && query.getChild("item");
    if (!item) return false;
    if (overtaking) overtaking.push(item);
    else apply(item);
    return true;
  });

  async function download(): Promise<Element[]> {
    try {
      const result = await queries.ask("get", undefined, xml("query", { xmlns: NS.roster }), FETCH_PATIENCE);
      return result.getChild("query", NS.roster)?.getChildren("item") ?? [];
    } catch (error) {
      // A server may keep no rosters at all.
      if (error instanceof Refusal && /unavailable|not-implemented|not-found/.test(error.condition)) return [];
      throw error;
    }
  }

  function write(what: string, item: Element): Promise<void> {
    return orExplain(what, queries.ask("set", undefined, xml("query", { xmlns: NS.roster }, item)));
  }

  /** A roster set replaces the whole item (section 2.4), so what is left out is sent as it is. */
  function save(jid: string, { name, groups }: { name?: string; groups?: string[] }): Promise<void> {
    const sent = unconfirmed.get(jid);
    const old = sent ?? roster.get(jid);
    const names = new Set((groups ?? old?.groups ?? []).map((group) => group.trim()).filter(Boolean));
    const children = [...names].map((group) => xml("group", {}, group));
    const next = { name: (name ?? old?.name)?.trim() || undefined, groups: [...names] };
    unconfirmed.set(jid, { ...next, pushesDue: (sent?.pushesDue ?? 0) + 1 });
    return write(`${jid} could not be saved`, xml("item", { jid, name: next.name }, children)).catch((error) => {
      unconfirmed.delete(jid);
      throw error;
    });
  }

  function listed(text: string): string {
    const contact = roster.get(requireJid(text).full);
    if (!contact) throw new Error(`${text} is not one of the bot's contacts.`);
    return contact.jid;
  }

  return {
    async fetch() {
      const pushes: Element[] = [];
      overtaking = pushes;
      unconfirmed.clear();
      try {
        const changes = roster.replace((await download()).map(readItem));
        if (fetched) changes.forEach(onChange);
        fetched = true;
      } finally {
        overtaking = undefined;
      }
      pushes.forEach(apply);
    },
    async add(command) {
      const { bare } = requireJid(command.jid);
      if (bare === wire.self()?.bare) throw new Error("The bot cannot be its own contact.");
      await save(bare, command);
      if (command.subscribe && !isWatched(roster.get(bare)))
        await wire.deliver(xml("presence", { to: bare, type: "subscribe" }));
    },
    edit: async (command) => save(listed(command.jid), command),
    remove: async (jid) =>
      write(`${jid} could not be removed`, xml("item", { jid: listed(jid), subscription: "remove" })),
  };
}

function readItem(item: Element): RosterItem {
  const { jid = "", name, subscription, ask } = item.attrs;
  return {
    jid,
    name: name || undefined,
    groups: item.getChildren("group").map((group) => group.text()),
    subscription: SUBSCRIPTIONS.find((known) => known === subscription) ?? "none",
    asked: ask === "subscribe",
  };
}
