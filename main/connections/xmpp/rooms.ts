import type { PlaceState } from "../../../core/accounts/state";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import { type Jid, readJid, requireJid } from "../../../core/roster/jid";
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
  host: RoomCollaborators["host"] & Pick<LinkHost<XmppAccount>, "account" | "secret">;
  nick(): string;
}

const MOST_UNLISTED = 500;

export function createRooms(options: RoomsOptions): Rooms {
  const { host, wire, roster } = options;
  const rooms = new Map<string, Room>();
  const passwords = new Map<string, string>();
  /** By bare JID, as the account spells them, since a room's password is kept under that. */
  let listed = new Map<string, string>();
  let invalid: string[] = [];

  function add(jid: Jid): Room {
    const stored = (place: string | undefined): string | undefined =>
      place ? host.secret({ kind: "key", place }) : undefined;
    const wishes = {
      nick: options.nick,
      password: () => passwords.get(jid.bare) ?? stored(listed.get(jid.bare)) ?? stored(jid.bare),
      isListed: () => listed.has(jid.bare),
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

  /** Gives the rooms that are new to the list. One that a command has left stays left until it is listed anew. */
  function readList(): Room[] {
    const before = listed;
    const entries = (host.account().rooms ?? []).map((entry) => entry.trim()).filter(Boolean);
    invalid = entries.filter((entry) => !readJid(entry)?.local);
    listed = new Map(
      entries.filter((entry) => !invalid.includes(entry)).map((entry) => [requireJid(entry).bare, entry]),
    );
    for (const bare of before.keys()) if (!listed.has(bare)) remove(bare);
    return [...listed.keys()]
      .filter((bare) => !before.has(bare))
      .map((bare) => rooms.get(bare) ?? add(requireJid(bare)));
  }

  function objection(address: string): string | undefined {
    const jid = requireJid(address);
    if (rooms.has(jid.bare)) return undefined;
    // Taking a person for a room would show them the bot's presence, and mistake their messages.
    if (!jid.local || jid.domain === wire.self()?.domain || (roster.get(jid.bare)?.subscription ?? "none") !== "none")
      return `${jid.bare} is not a room. One looks like lunch@conference.example.org.`;
    if (rooms.size < listed.size + MOST_UNLISTED) return undefined;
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
      const room = known ?? add(jid);
      if (password && !room.state().joined) passwords.set(jid.bare, password);
      await room.join();
      const { joined, reason } = room.state();
      if (joined) return;
      if (reason) passwords.delete(jid.bare);
      if (reason && !known && !listed.has(jid.bare)) remove(jid.bare);
      throw new Error(reason ?? `Joining ${jid.bare} was interrupted.`);
    },
    part(address, reason) {
      const { bare } = requireJid(address);
      if (!rooms.has(bare)) throw new Error(`The bot is not in ${bare}.`);
      remove(bare, reason);
    },
  };
}
