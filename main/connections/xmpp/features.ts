import type { Element } from "@xmpp/client";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import type { Sender } from "../../../core/message";
import type { RosterView } from "../../../core/roster/contact";
import { isApproval, rosterEvents } from "../../../core/roster/events";
import { type Jid, parseJid, readJid, requireJid } from "../../../core/roster/jid";
import { createRoster, type RosterChange } from "../../../core/roster/roster";
import type { Link, LinkHost } from "../link";
import { performCommand } from "./commands";
import { createContactPresence } from "./contact-presence";
import { createContacts } from "./contacts";
import { answerDiscovery } from "./discovery";
import { createInvitations } from "./invitations";
import { createMessages } from "./messages";
import { createModeration } from "./moderation";
import { createOwnNick } from "./own-nick";
import { createOwnStatus } from "./own-status";
import { createPeople } from "./people";
import { ping, type Queries } from "./queries";
import { createRequests } from "./requests";
import { createRooms, type Rooms } from "./rooms";
import type { Wire } from "./session";
import { createVoice } from "./speech";
import { createSubscriptions } from "./subscriptions";

/** Everything that the bot does with stanzas. It knows nothing of sockets. */
export interface Features extends Pick<Link, "nick" | "pack" | "perform" | "refresh"> {
  rooms: Rooms;
  /** What a new session starts with. */
  begin(): Promise<void>;
  receive(stanza: Element): void;
  roster(): RosterView;
}

export function createFeatures(host: LinkHost<XmppAccount>, wire: Wire, queries: Queries): Features {
  let catchingUp = false;
  let rosterIsStale = false;

  const { clock } = host;
  const roster = createRoster();
  const nick = createOwnNick(() => host.nick());
  const status = createOwnStatus(() => host.account().status);
  const people = createPeople(host, roster, nick.get);
  const rooms = createRooms({ host, wire, queries, status, people, roster, nick: nick.get });
  const voice = createVoice(wire, rooms, host.warn);
  const moderation = createModeration(rooms, wire, queries);
  const hear = createMessages({ host, wire, rooms, people, voice, isCatchingUp: () => catchingUp });
  const hearInvitation = createInvitations({ host, wire, rooms, people, senderOf });
  const contacts = createContacts({ roster, wire, queries, onChange: onRosterChange });
  const presence = createContactPresence({ clock, roster, wire, people, onChange: showRoster });
  const requests = createRequests(host.store, `${host.id}/${readJid(host.account().jid ?? "")?.bare}/`, showRoster);
  const subscriptions = createSubscriptions({ host, roster, requests, wire, people });
  answerDiscovery(queries);
  queries.answerOnly((from) => isOwnSide(from) || host.admits(senderOf(from)));

  function senderOf(jid: Jid): Sender {
    const room = rooms.get(jid);
    return room && jid.resource ? room.sender(jid.resource) : people.contact(jid);
  }

  /** The server, the account's other clients and the bot's rooms know already that it is there. */
  function isOwnSide(from: Jid): boolean {
    const self = wire.self();
    const room = rooms.get(from);
    return (
      from.bare === self?.bare || from.full === self?.domain || (!!room && ["", room.nick()].includes(from.resource))
    );
  }

  /** Once for a whole run of changes: a login brings a presence for every contact. */
  function showRoster(): void {
    if (rosterIsStale) return;
    rosterIsStale = true;
    queueMicrotask(() => {
      rosterIsStale = false;
      host.changed("roster");
    });
  }

  function onRosterChange(change: RosterChange): void {
    const { jid } = change.new ?? change.old;
    subscriptions.onRosterChange(change);
    if (isApproval(change)) presence.expect(jid);
    showRoster();
    for (const event of rosterEvents(change)) people.tell(requireJid(jid), event);
  }

  function onPresence(stanza: Element, from: Jid): void {
    const room = rooms.get(from);
    const { type } = stanza.attrs;
    if (room) room.onPresence(stanza, from.resource);
    else if (from.bare === wire.self()?.bare) return;
    else if (type === undefined || type === "unavailable" || type === "error") presence.receive(stanza, from);
    else subscriptions.receive(stanza, from);
  }

  function onMessage(stanza: Element, from: Jid): void {
    const { type } = stanza.attrs;
    if (type === "error") {
      if (!moderation.onBounce(stanza)) voice.onBounce(stanza, from);
    } else if (type === "groupchat" || !hearInvitation(stanza, from)) hear(stanza, from);
  }

  function announce(): void {
    wire.send(status.presence());
    for (const room of rooms.all()) room.announce();
    host.changed("state");
  }

  return {
    rooms,
    nick: nick.get,
    pack: voice.pack,
    perform: (command) =>
      performCommand(command, { rooms, moderation, contacts, subscriptions, nick, status, announce }),
    roster: () => ({ contacts: roster.all(), requests: requests.all() }),
    async begin() {
      presence.catchUp();
      // RFC 6121, section 2.2: with the roster first, no presence is for someone unknown.
      await contacts.fetch();
      subscriptions.onRosterFetched();
      showRoster();
      catchingUp = true;
      nick.refresh();
      status.refresh();
      wire.send(status.presence());
      rooms.joinAll();
      await ping(queries, wire.self()?.domain);
      catchingUp = false;
      presence.caughtUp();
    },
    refresh() {
      const edits = [nick.refresh(), status.refresh()];
      if (edits.includes(true)) announce();
      rooms.refresh();
      subscriptions.review();
    },
    receive(stanza) {
      // RFC 6120, section 8.1.2.1: without a sender it is from the bot's own account.
      const from = parseJid(stanza.attrs.from ?? wire.self()?.bare);
      if (!from) return;
      if (stanza.name === "presence") onPresence(stanza, from);
      else if (stanza.name === "message") onMessage(stanza, from);
    },
  };
}
