import type { Line } from "./wire";

/** The bot as the server sees it. */
export interface Self {
  readonly nick: string;
  /** The server has let it in. */
  readonly registered: boolean;
  /** The bytes of `:nick!user@host `, which the server puts before each line that it passes on. */
  prefixBytes(): number;
  read(line: Line): void;
}

/** Assumed until the server has shown them. */
const LONGEST_USER = 12;
const LONGEST_HOST = 64;

export function createSelf(firstNick: string, same: (a: string, b: string) => boolean): Self {
  let user: string | undefined;
  let host: string | undefined;
  const bytes = (text: string | undefined, otherwise: number): number => (text ? Buffer.byteLength(text) : otherwise);
  const self = {
    nick: firstNick,
    registered: false,
    prefixBytes: () => ":!@ ".length + bytes(self.nick, 0) + bytes(user, LONGEST_USER) + bytes(host, LONGEST_HOST),
    read({ command, params: [first = "", second = ""], own, ident, hostname }: Line): void {
      if (own && ident && hostname) [user, host] = [ident, hostname];
      if (command === "001") Object.assign(self, { nick: first || self.nick, registered: true });
      else if (own && command === "NICK" && first) self.nick = first;
      else if (own && command === "CHGHOST") [user, host] = [first, second];
      else if (command === "396") [user, host] = second.includes("@") ? second.split("@") : [user, second];
      // A new user mode can be a cloak, which not every server announces.
      else if (command === "MODE" && same(first, self.nick) && second.includes("x")) host = undefined;
    },
  };
  return self;
}
