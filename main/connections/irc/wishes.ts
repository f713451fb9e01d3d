import type { IrcAccount } from "../../../core/accounts/irc";
import { channelMistake, channelNamed } from "../../../core/accounts/irc-names";
import type { LinkHost } from "../link";

/** Where the bot wants to be and what it wants to be called: its settings, as amended by commands. It outlasts a link. */
export interface Wishes {
  nick(): string;
  setNick(nick: string): void;
  channels(): string[];
  keyOf(channel: string): string | undefined;
  /** Returns how to take it back. */
  join(channel: string, key?: string): () => void;
  part(channel: string): void;
  /** Forgets the amendments to whatever the settings have changed since. */
  refresh(): void;
}

const MOST_CHANNELS = 500;

export function createWishes(host: LinkHost<IrcAccount>, fold: (name: string) => string): Wishes {
  let joined: Array<{ name: string; key?: string }> = [];
  let parted: string[] = [];
  let renamed: { from: string; to: string } | undefined;
  let lastListed = listed();

  function listed(): string[] {
    return (host.account().channels ?? []).filter((entry) => !channelMistake(entry)).map(channelNamed);
  }
  const among = (names: string[], channel: string): boolean => names.some((name) => fold(name) === fold(channel));

  function forget(channel: string): void {
    joined = joined.filter(({ name }) => fold(name) !== fold(channel));
    parted = parted.filter((name) => fold(name) !== fold(channel));
  }

  function keyOf(channel: string): string | undefined {
    const given = joined.find(({ name }) => fold(name) === fold(channel))?.key;
    // The key may be stored under the channel as the settings spell it, without its #.
    const entry = host.account().channels?.find((name) => fold(channelNamed(name)) === fold(channel)) ?? channel;
    const stored = (place: string): string | undefined => host.secret({ kind: "key", place });
    return given || stored(entry) || stored(channelNamed(entry)) || undefined;
  }

  return {
    nick: () => (renamed?.from === host.nick() ? renamed.to : host.nick()),
    setNick(to) {
      renamed = { from: host.nick(), to };
    },
    channels() {
      const names = [...listed().filter((name) => !among(parted, name)), ...joined.map(({ name }) => name)];
      return [...new Map(names.map((name) => [fold(name), name])).values()];
    },
    keyOf,
    join(name, key) {
      if (joined.length >= MOST_CHANNELS) throw new Error(`The bot has joined ${MOST_CHANNELS} channels, its limit.`);
      const before = joined.find((other) => fold(other.name) === fold(name));
      forget(name);
      joined.push({ name, key: key ?? before?.key });
      return () => {
        forget(name);
        if (before) joined.push(before);
      };
    },
    part(channel) {
      forget(channel);
      if (among(listed(), channel)) parted.push(channel);
    },
    refresh() {
      const now = listed();
      for (const name of lastListed) if (!among(now, name)) forget(name);
      lastListed = now;
      if (renamed?.from !== host.nick()) renamed = undefined;
    },
  };
}
