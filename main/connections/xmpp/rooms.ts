import { entriesOf, hiddenAddressAdvice } from "../../../core/accounts/senders";
import type { PlaceState } from "../../../core/accounts/state";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import { type Jid, readJid, requireJid } from "../../../core/roster/jid";
import { createAmendments, MOST_UNLISTED } from "../amendments";
import type { LinkHost } from "../link";
import { createRoom, type Room, type RoomCollaborators } from "./room";

/** The rooms that the bot wants to be in: those of the account, and those that it was told or invited to join. */
export interface Rooms {
  get(jid: Jid | undefined): Room | undefined;
  all(): Room[];
  places(): PlaceState[];
  /** For a new session. */
  joinAll(): void;
  /** Follows edits of the account's list. */
  refresh(): void;
  /** Why the bot will not even try to join this address. */
  objection(address: string): string | undefined;
  /** Rejects in plain words if the bot is not let in. */
  join(address: string, password?: string): Promise<void>;
  part(address: string, reason?: string): void;
}

export interface RoomsOptions extends RoomCollaborators {
  host: RoomCollaborators["host"] & Pick<LinkHost<XmppAccount>, "id" | "account" | "secret" | "store">;
  nick(): string;
}

export function createRooms(options: RoomsOptions): Rooms {
  const { host, wire, roster } = options;
  const rooms = new Map<string, Room>();
  const passwords = new Map<string, string>();
  /** By bare JID, as the account spells them, since a room's password is kept under that. */
  let listed = new Map<string, string>();
  let invalid: string[] = [];
  const isValid = (entry: string): boolean => Boolean(readJid(entry)?.local);
  const entries = (): string[] => entriesOf(host.account().rooms);
  const amendments = createAmendments({
    host,
    listed: () =>
      entries()
        .filter(isValid)
        .map((entry) => requireJid(entry).bare),
    fold: (bare) => bare,
    isValid: (stored) => isValid(stored) && requireJid(stored).bare === stored,
  });

  function add(jid: Jid): Room {
    const stored = (place: string | undefined): string | undefined =>
      place ? host.secret({ kind: "key", place }) : undefined;
    let advised = false;
    const wishes = {
      nick: options.nick,
      password: () => passwords.get(jid.bare) ?? stored(listed.get(jid.bare)) ?? stored(jid.bare),
      isListed: () => listed.has(jid.bare),
      onHidesAddresses() {
        const advice = advised ? undefined : hiddenAddressAdvice(host.account(), jid.bare);
        if (!advice) return;
        advised = true;
        host.warn(`${jid.bare} hides people's real addresses from the bot. ${advice}`);
      },
      // Joining it again would create it again.
      onClosedDown: () => listed.has(jid.bare) || amendments.part(jid.bare),
    };
    const room = createRoom(jid, wishes, options);
    rooms.set(jid.bare, room);
    return room;
  }

  function remove(bare: string, reason?: string): void {
    const room = rooms.get(bare);
    rooms.delete(bare);
    passwords.delete(bare);
    room?.leave(reason);
  }

  /** Leaves the rooms that are wanted no more, and gives those that are newly wanted. */
  function readList(): Room[] {
    invalid = entries().filter((entry) => !isValid(entry));
    listed = new Map(
      entries()
        .filter(isValid)
        .map((entry) => [requireJid(entry).bare, entry]),
    );
    amendments.refresh();
    const wanted = new Set(amendments.wanted());
    for (const bare of [...rooms.keys()]) if (!wanted.has(bare)) remove(bare);
    return [...wanted].filter((bare) => !rooms.has(bare)).map((bare) => add(requireJid(bare)));
  }

  function objection(address: string): string | undefined {
    const jid = requireJid(address);
    if (rooms.has(jid.bare)) return undefined;
    // Taking a person for a room would show them the bot's presence, and mistake their messages.
    if (!jid.local || jid.domain === wire.self()?.domain || (roster.get(jid.bare)?.subscription ?? "none") !== "none")
      return `${jid.bare} is not a room. One looks like lunch@conference.example.org.`;
    if (!amendments.hasNoRoomFor(jid.bare)) return undefined;
    return `The bot is in ${MOST_UNLISTED} rooms that its account does not list, which is the limit.`;
  }

  return {
    objection,
    get: (jid) => jid && rooms.get(jid.bare),
    all: () => [...rooms.values()],
    places: () => [
      ...[...rooms.values()].map((room) => room.state()),
      ...invalid.map((name) => ({ name, joined: false, reason: `“${name}” is not the address of a room.` })),
    ],
    joinAll() {
      for (const room of rooms.values()) room.reset();
      readList();
      for (const room of rooms.values()) void room.join();
    },
    refresh() {
      for (const room of readList()) void room.join();
      for (const room of rooms.values()) if (room.hasNewPassword()) void room.join();
      host.changed("state");
    },
    async join(address, password) {
      const refusal = objection(address);
      if (refusal) throw new Error(refusal);
      const jid = requireJid(address);
      const known = rooms.get(jid.bare);
      const takeBack = amendments.join(jid.bare);
      const room = known ?? add(jid);
      if (password && !room.state().joined) passwords.set(jid.bare, password);
      await room.join();
      const { joined, reason } = room.state();
      if (joined) return;
      if (reason) passwords.delete(jid.bare);
      if (reason && !known && !listed.has(jid.bare)) {
        takeBack();
        remove(jid.bare);
      }
      throw new Error(reason ?? `Joining ${jid.bare} was interrupted.`);
    },
    part(address, reason) {
      const { bare } = requireJid(address);
      if (!rooms.has(bare)) throw new Error(`The bot is not in ${bare}.`);
      amendments.part(bare);
      remove(bare, reason);
    },
  };
}
