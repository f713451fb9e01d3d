import type { IrcAccount } from "../../../core/accounts/irc";
import { channelMistake, channelNamed } from "../../../core/accounts/irc-names";
import { createAmendments, MOST_UNLISTED } from "../amendments";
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

export function createWishes(host: LinkHost<IrcAccount>, fold: (name: string) => string): Wishes {
  const isValid = (name: string): boolean => !channelMistake(name);
  const listed = (): string[] => (host.account().channels ?? []).filter(isValid).map(channelNamed);
  const amendments = createAmendments({ host, listed, fold, isValid });
  /** Those that came with a command. */
  let keys: Array<{ name: string; key: string }> = [];
  let renamed: { from: string; to: string } | undefined;

  const givenKey = (channel: string): string | undefined => keys.find(({ name }) => fold(name) === fold(channel))?.key;

  function setKey(name: string, key: string | undefined): void {
    keys = [...(key ? [{ name, key }] : []), ...keys.filter((other) => fold(other.name) !== fold(name))];
  }

  function keyOf(channel: string): string | undefined {
    // The key may be stored under the channel as the settings spell it, without its #.
    const entry = host.account().channels?.find((name) => fold(channelNamed(name)) === fold(channel)) ?? channel;
    const stored = (place: string): string | undefined => host.secret({ kind: "key", place });
    return givenKey(channel) || stored(entry) || stored(channelNamed(entry)) || undefined;
  }

  return {
    nick: () => (renamed?.from === host.nick() ? renamed.to : host.nick()),
    setNick(to) {
      renamed = { from: host.nick(), to };
    },
    channels: () => [...new Map(amendments.wanted().map((name) => [fold(name), name])).values()],
    keyOf,
    join(name, key) {
      if (amendments.hasNoRoomFor(name)) throw new Error(`The bot has joined ${MOST_UNLISTED} channels, its limit.`);
      const keyBefore = givenKey(name);
      const takeBack = amendments.join(name);
      setKey(name, key ?? keyBefore);
      return () => {
        takeBack();
        setKey(name, keyBefore);
      };
    },
    part(channel) {
      amendments.part(channel);
      setKey(channel, undefined);
    },
    refresh() {
      amendments.refresh();
      const wanted = new Set(amendments.wanted().map(fold));
      keys = keys.filter(({ name }) => wanted.has(fold(name)));
      if (renamed?.from !== host.nick()) renamed = undefined;
    },
  };
}
