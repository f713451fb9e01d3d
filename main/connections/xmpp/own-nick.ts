import { parseJid } from "../../../core/roster/jid";

/** The nick that the bot wants in rooms: the account's, until a command sets another. */
export interface OwnNick {
  get(): string;
  /** Throws in plain words. */
  set(nick: string): void;
  /** Takes up the account's nick if that has been edited, and says whether it has. */
  refresh(): boolean;
}

export function createOwnNick(configured: () => string): OwnNick {
  let setting = configured();
  let chosen: string | undefined;
  return {
    get: () => chosen ?? configured(),
    set(nick) {
      if (!parseJid(`room/${nick.trim()}`)) throw new Error(`“${nick}” cannot be a nick.`);
      chosen = nick.trim();
    },
    refresh() {
      if (setting === configured()) return false;
      setting = configured();
      chosen = undefined;
      return true;
    },
  };
}
