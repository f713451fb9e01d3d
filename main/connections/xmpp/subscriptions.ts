import { type Element, xml } from "@xmpp/client";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import type { ContactRequest } from "../../../core/roster/contact";
import { type Jid, requireJid } from "../../../core/roster/jid";
import { isWatched, isWatching, type Roster, type RosterChange } from "../../../core/roster/roster";
import type { LinkHost } from "../link";
import { NS } from "./namespaces";
import type { People } from "./people";
import { MOST_REQUESTS, type Requests } from "./requests";
import type { Wire } from "./session";
import { textOf } from "./stanza-parts";

/** Who may see whose presence (RFC 6121, section 3). */
export interface Subscriptions {
  /** Takes a presence of the type `subscribe`, `unsubscribe` or `unsubscribed`. */
  receive(presence: Element, from: Jid): void;
  /** The owner's answer to a waiting request. */
  answer(jid: string, accept: boolean): Promise<void>;
  onRosterChange(change: RosterChange): void;
  onRosterFetched(): void;
  /** Applies the account's policy to the requests that are waiting. */
  review(): void;
}

export interface SubscriptionsOptions {
  host: Pick<LinkHost<XmppAccount>, "account" | "admits" | "clock" | "warn">;
  roster: Roster;
  requests: Requests;
  wire: Wire;
  people: People;
}

const LONGEST_TEXT = 500;

export function createSubscriptions({ host, roster, requests, wire, people }: SubscriptionsOptions): Subscriptions {
  /** Who has yet to answer the bot. The roster cannot say: some servers push the outcome before the answer. */
  let asked = new Set<string>();
  const admits = (jid: Jid): boolean => host.admits(people.contact(jid));
  const say = (to: Jid, type: string): Promise<void> => wire.deliver(xml("presence", { to: to.bare, type }));

  /** Approving makes the server add the contact (section 3.1.5). */
  async function decide(jid: Jid, request: ContactRequest, accept: boolean): Promise<void> {
    const contact = roster.get(jid.bare);
    const sent = [say(jid, accept ? "subscribed" : "unsubscribed")];
    if (accept && !isWatched(contact) && !contact?.asked) sent.push(say(jid, "subscribe"));
    requests.delete(jid.bare);
    const data = { nick: request.nick ?? "", message: request.message ?? "" };
    if (accept) people.tell(jid, { name: "subscribe", what: request.message, data });
    await Promise.all(sent);
  }

  /** Says whether the policy dealt with it. If the answer is lost, the server repeats the request at the next login. */
  function applyPolicy(jid: Jid, request: ContactRequest): boolean {
    const policy = host.account().subscriptions ?? "ask";
    if (policy !== "ask") decide(jid, request, policy === "accept").catch(() => {});
    return policy !== "ask";
  }

  function onRequest(presence: Element, from: Jid): void {
    // Not even a refusal: that would show that the bot is online.
    if (!admits(from))
      return void host.warn(`${from.bare} asked to be a contact, but is not someone whom the bot answers.`);
    if (isWatching(roster.get(from.bare))) return void say(from, "subscribed").catch(() => {});
    const request = {
      jid: from.bare,
      nick: presence.getChildText("nick", NS.nick)?.slice(0, LONGEST_TEXT) || undefined,
      message: textOf(presence, "status")?.slice(0, LONGEST_TEXT) || undefined,
      when: host.clock.now(),
    };
    if (applyPolicy(from, request) || requests.get(from.bare)) return;
    host.warn(
      requests.add(request)
        ? `${from.bare} asks to be a contact. Accept or decline under Contacts.`
        : `${from.bare} asks to be a contact, but ${MOST_REQUESTS.toLocaleString("en")} requests are waiting, which is the limit.`,
    );
  }

  return {
    receive(presence, from) {
      const { type } = presence.attrs;
      if (type === "subscribe") onRequest(presence, from);
      else if (type === "unsubscribed" && asked.delete(from.bare))
        people.tell(from, { name: "subscription_denial", data: {} });
      else if (type === "unsubscribe" && requests.get(from.bare)) requests.delete(from.bare);
      else if (type === "unsubscribe" && roster.get(from.bare)) people.tell(from, { name: "unsubscribe", data: {} });
    },
    async answer(text, accept) {
      const jid = requireJid(text);
      const request = requests.get(jid.bare);
      if (!request) throw new Error(`No request from ${jid.bare} is waiting.`);
      if (admits(jid)) return decide(jid, request, accept);
      if (accept)
        throw new Error(`${jid.bare} cannot be accepted: see this account's “Only answer” and “Never answer”.`);
      requests.delete(jid.bare);
    },
    onRosterChange({ old, new: contact }) {
      if (!contact) return void asked.delete(old.jid);
      if (contact.asked) asked.add(contact.jid);
      if (isWatched(contact)) asked.delete(contact.jid);
      if (isWatching(contact)) requests.delete(contact.jid);
    },
    onRosterFetched() {
      const contacts = roster.all();
      asked = new Set(contacts.filter((contact) => contact.asked).map(({ jid }) => jid));
      const watching = contacts.filter(isWatching);
      for (const { jid } of watching) requests.delete(jid);
      const [first, ...others] = watching.filter(({ jid }) => !admits(requireJid(jid)));
      if (!first) return;
      const who = others.length > 0 ? `${first.jid} and ${others.length} more` : first.jid;
      host.warn(
        `The bot does not answer ${who}, but they can see that it is online until you remove them from Contacts.`,
      );
    },
    review() {
      for (const request of requests.all()) {
        const jid = requireJid(request.jid);
        if (admits(jid)) applyPolicy(jid, request);
      }
    },
  };
}
