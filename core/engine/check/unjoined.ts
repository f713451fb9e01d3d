import type { Account } from "../../accounts/account";
import { channelNamed } from "../../accounts/irc-names";
import { join } from "../../actions/chat/join";
import { accountInTarget } from "../../actions/target";
import { walkSteps } from "../../actions/walk";
import type { Bot } from "../../bot/schema";
import type { Fix, Path, Problem } from "../../problem";
import { readJid } from "../../roster/jid";

/** Where a step speaks, written out in full. */
export interface Target {
  to: string;
  path: Path;
}

interface Membership {
  id: string;
  account: Account;
  /** Its channels or rooms, in lower case. */
  listed: Set<string>;
}

/** Nothing in an address tells a room from a person, but for the usual names of room services. */
const ROOM = /^[^@/]+@(?:conference|muc|rooms?)\.[^/]+$/i;

function membershipOf([id, account]: [string, Account]): Membership {
  const names =
    account.protocol === "irc"
      ? (account.channels ?? []).map((name) => channelNamed(name).toLowerCase())
      : (account.rooms ?? []).flatMap((room) => readJid(room)?.bare ?? []);
  return { id, account, listed: new Set(names) };
}

function isPlace({ protocol }: Account, address: string): boolean {
  return protocol === "irc" ? /^[#&][^\s,]+$/.test(address) : ROOM.test(address);
}

/** An IRC account that lists no channel may get them from a bouncer, or from `earshot run -j`. */
function joinsUnlisted({ account, listed }: Membership): boolean {
  return account.invitations === "accept" || (account.protocol === "irc" && listed.size === 0);
}

function joining({ id, account }: Membership, address: string): Fix {
  const [key, list = []] = account.protocol === "irc" ? ["channels", account.channels] : ["rooms", account.rooms];
  return { label: `Join it on ${id}`, path: ["accounts", id, key], value: [...list, address] };
}

function joinsByAction({ listeners }: Bot): boolean {
  return listeners.some((listener) => [...walkSteps(listener.do)].some(({ open }) => open?.action.id === join.id));
}

/** Warns of speech to a channel or room that the bot is not in. It works in Try, and a server then refuses it. */
export function createJoinCheck(bot: Bot): (target: Target) => Problem[] {
  let memberships: Membership[] | undefined;
  let roams: boolean | undefined;
  return ({ to, path }) => {
    memberships ??= Object.entries(bot.accounts ?? {}).map(membershipOf);
    const named = accountInTarget(to);
    const before = named === undefined ? "" : to.slice(0, to.indexOf("/") + 1);
    const address = to.slice(before.length).trim();
    const key = address.toLowerCase();
    const usable = memberships.filter(({ id }) => named === undefined || id === named);
    if (usable.some(({ listed }) => listed.has(key))) return [];

    // An account's list takes a channel without its #, so people leave it out here too.
    if (usable.some(({ listed }) => listed.has(`#${key}`))) {
      const message = `This goes to a person called ${address}. The channel is #${address}.`;
      const fix = { label: `Use #${address}`, path, value: `${before}#${address}` };
      return [{ severity: "warning", path, message, fixes: [fix] }];
    }
    const absent = usable.filter(({ account }) => isPlace(account, address));
    if (absent.length === 0 || absent.some(joinsUnlisted)) return [];
    roams ??= joinsByAction(bot);
    if (roams) return [];
    const message = `The bot does not join ${address}, and most servers let only those who have joined speak there.`;
    return [{ severity: "warning", path, message, fixes: absent.map((one) => joining(one, address)) }];
  };
}
