import { RANKS, type Rank } from "../../../core/message";
import type { Line, Wire } from "./wire";

/** The channels that the bot is in, and who is there with which rank. */
export interface Members {
  channels(): string[];
  isIn(channel: string): boolean;
  /** The channels that this person shares with the bot. */
  channelsOf(nick: string): string[];
  rankOf(channel: string, nick: string): Rank | undefined;
  read(line: Line): void;
}

interface Channel {
  name: string;
  /** The letters of each member's modes. */
  members: Map<string, string>;
}

const RANK_MODES: Record<Rank, string> = { voice: "v", halfop: "h", op: "o", admin: "a", owner: "q" };

export function createMembers(wire: Wire): Members {
  const { fold, network } = wire;
  const channels = new Map<string, Channel>();
  const membersOf = (channel = ""): Map<string, string> | undefined => channels.get(fold(channel))?.members;

  function leave(channel: string, nick: string): void {
    if (wire.same(nick, wire.self.nick)) channels.delete(fold(channel));
    else membersOf(channel)?.delete(fold(nick));
  }

  function rename(from: string, to: string | undefined): void {
    for (const { members } of channels.values()) {
      const modes = members.get(fold(from));
      members.delete(fold(from));
      if (modes !== undefined && to) members.set(fold(to), modes);
    }
  }

  function readName(channel: string | undefined, entry: string): void {
    let modes = "";
    for (const symbol of entry) {
      const prefix = network.options.PREFIX.find((candidate) => candidate.symbol === symbol);
      if (!prefix) break;
      modes += prefix.mode;
    }
    membersOf(channel)?.set(fold(entry.slice(modes.length).split("!")[0] ?? ""), modes);
  }

  function readModes([channel, modes = "", ...params]: string[]): void {
    const members = membersOf(channel);
    for (const { mode, param } of members ? wire.modes(modes, params) : []) {
      const letter = mode.slice(1);
      const held = members?.get(fold(param ?? ""));
      // Where +q is not a rank, it silences a mask.
      if (held === undefined || !network.options.PREFIX.some((prefix) => prefix.mode === letter)) continue;
      members?.set(fold(param ?? ""), held.replace(letter, "") + (mode.startsWith("+") ? letter : ""));
    }
  }

  function read({ command, nick, params, text, own }: Line): void {
    const [first = "", second = ""] = params;
    if (command === "JOIN") {
      if (own) channels.set(fold(first), { name: first, members: new Map() });
      membersOf(first)?.set(fold(nick), "");
    } else if (command === "PART") leave(first, nick);
    else if (command === "KICK") leave(first, second);
    else if (command === "QUIT") rename(nick, undefined);
    else if (command === "NICK") rename(nick, first);
    else if (command === "MODE") readModes(params);
    else if (command === "353") for (const entry of text.split(" ").filter(Boolean)) readName(params.at(-2), entry);
  }

  return {
    channels: () => [...channels.values()].map(({ name }) => name),
    isIn: (channel) => channels.has(fold(channel)),
    channelsOf(nick) {
      const key = fold(nick);
      return [...channels.values()].filter(({ members }) => members.has(key)).map(({ name }) => name);
    },
    rankOf(channel, nick) {
      const modes = membersOf(channel)?.get(fold(nick));
      return modes ? RANKS.findLast((rank) => modes.includes(RANK_MODES[rank])) : undefined;
    },
    read,
  };
}
