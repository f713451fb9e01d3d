import { matchesGlob } from "../glob";
import { type Origin, type Place, RANKS, type Sender } from "../message";
import type { SenderRule } from "./schema";

export function isBlankRule(rule: SenderRule): boolean {
  return Object.values(rule).every((part) => !part);
}

/** What is not known about a sender fits nothing, not even `*`. Nor does anyone fit a rule that names nothing. */
export function fitsSender(rule: SenderRule, who: Sender, origin: Origin): boolean {
  if (who.bridge !== undefined || isBlankRule(rule)) return false;
  const fits = (pattern: string | undefined, ...texts: Array<string | undefined>): boolean =>
    !pattern || texts.some((text) => text !== undefined && matchesGlob(pattern, text));
  return (
    fits(rule.nick, who.nick, origin.kind === "irc" ? who.key : undefined) &&
    fits(rule.user, who.user) &&
    fits(rule.host, who.host) &&
    fits(rule.mask, `${who.nick}!${who.user ?? ""}@${who.host ?? ""}`) &&
    fits(rule.account, who.account) &&
    fits(rule.jid, who.jid) &&
    fits(rule.group, ...(who.groups ?? [])) &&
    (!rule.rank || (who.rank !== undefined && RANKS.indexOf(who.rank) >= RANKS.indexOf(rule.rank)))
  );
}

/** `pattern` is a channel or room, perhaps after `ACCOUNT/`. Its # may be left off, since YAML takes one for a comment. */
export function fitsChannel(pattern: string, where: Place, origin: Origin): boolean {
  const [, account, channel = ""] = /^(?:([^#&/]+)\/)?(.*)$/s.exec(pattern.trim()) ?? [];
  if (where.kind !== "channel" || (account !== undefined && !matchesGlob(account, origin.id))) return false;
  return [where.name, where.key].some((name) => matchesGlob(channel, name) || matchesGlob(`#${channel}`, name));
}
