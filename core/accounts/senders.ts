import { matchesGlob } from "../glob";
import type { Sender } from "../message";
import type { Account } from "./account";

/** Folds the case of a name by a server's rules. */
export type Fold = (name: string) => string;

/** One entry of `allow`, `ignore` or `bridges`. */
export type SenderPattern =
  | { kind: "nick" | "mask" | "account" | "jid" | "domain" | "bridge"; glob: string }
  /** `room@server/nick`, or a JID with a resource. */
  | { kind: "address"; glob: string; resource: string };

export function readPattern(entry: string, protocol: Account["protocol"]): SenderPattern {
  const text = entry.trim();
  const [, label, name = ""] = /^(account|bridge):\s*(.*)$/i.exec(text) ?? [];
  if (label) return { kind: label.toLowerCase() === "account" ? "account" : "bridge", glob: name };
  if (protocol === "irc") {
    if (!/[!@]/.test(text)) return { kind: "nick", glob: text };
    return { kind: "mask", glob: `${text.includes("!") ? "" : "*!"}${text}${text.includes("@") ? "" : "@*"}` };
  }
  const [bare, resource] = splitAddress(text);
  if (resource !== undefined) return { kind: "address", glob: bare, resource };
  return { kind: text.includes("@") ? "jid" : text.includes(".") ? "domain" : "nick", glob: text };
}

/** Whether one of an account's lists names this sender. */
export function isListed(list: "allow" | "ignore" | "bridges", account: Account, sender: Sender, fold: Fold): boolean {
  return entriesOf(account[list]).some((entry) => {
    const pattern = readPattern(entry, account.protocol);
    // A bridge can claim any name, so that name can silence a line but never admit one.
    const claimed = sender.bridge !== undefined && list !== "ignore";
    return entry === "*" || ((!claimed || pattern.kind === "bridge") && fits(pattern, sender, fold));
  });
}

/** Why `allow` and `ignore` keep this sender from being answered, if they do. */
export function refusalOf(account: Account, sender: Sender, fold: Fold): string | undefined {
  if (isListed("ignore", account, sender, fold)) return `${sender.nick} is on this account's “Never answer” list.`;
  if (entriesOf(account.allow).length === 0 || isListed("allow", account, sender, fold)) return undefined;
  const refusal = `${sender.nick} is not on this account's “Only answer” list.`;
  const [room, nick] = splitAddress(sender.address);
  const isHidden = nick !== undefined && sender.jid === undefined && sender.bridge === undefined;
  const advice = isHidden && hiddenAddressAdvice(account, room);
  return advice ? `${refusal} The bot cannot tell their real address in ${room}. ${advice}` : refusal;
}

/** What the owner can do if `allow` goes by real addresses, and this room gives the bot none. */
export function hiddenAddressAdvice(account: Account, room: string): string | undefined {
  const byAddress = entriesOf(account.allow).find((entry) => {
    const { kind } = readPattern(entry, account.protocol);
    return kind === "jid" || kind === "domain";
  });
  // Only a wildcard fits this nick.
  const anyone = { nick: "\0", key: "", address: `${room}/\0` };
  if (!byAddress || isListed("allow", account, anyone, (name) => name.toLowerCase())) return undefined;
  return `So “${byAddress}” under “Only answer” fits nobody there. To answer everyone in the room, add “${room}/*” to that list. Or have the room's owner make the bot a moderator, and list the room in this account.`;
}

export function listsServicesAccounts(account: Account): boolean {
  return [account.allow, account.ignore, account.bridges]
    .flatMap(entriesOf)
    .some((entry) => readPattern(entry, account.protocol).kind === "account");
}

/** A list without the blank rows that a form leaves. */
export function entriesOf(list: string[] | undefined): string[] {
  return (list ?? []).map((entry) => entry.trim()).filter(Boolean);
}

function fits(pattern: SenderPattern, sender: Sender, fold: Fold): boolean {
  const like = (text: string | undefined, glob = pattern.glob): boolean =>
    text !== undefined && matchesGlob(fold(glob), fold(text));
  switch (pattern.kind) {
    case "nick":
      return like(sender.nick);
    case "mask":
      return like(`${sender.nick}!${sender.user ?? ""}@${sender.host ?? ""}`);
    case "account":
      return like(sender.account);
    case "jid":
      return like(sender.jid);
    case "domain":
      return like(sender.jid?.slice(sender.jid.indexOf("@") + 1));
    case "bridge":
      return like(sender.bridge);
    case "address": {
      // Part by part, since a nick in a room can itself look like an address.
      const [bare, resource] = splitAddress(sender.address);
      return like(bare) && like(resource ?? "", pattern.resource);
    }
  }
}

function splitAddress(address: string): [bare: string, resource?: string] {
  const slash = address.indexOf("/");
  return slash < 0 ? [address] : [address.slice(0, slash), address.slice(slash + 1)];
}
