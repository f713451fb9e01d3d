import type { Speech } from "../chat";
import { own } from "../json";
import { excerpt } from "../templates/show";
import type { Run } from "./run";

export type Destination = Pick<Speech, "account" | "to">;

/** The account in `ACCOUNT/ADDRESS`. A channel or a JID may hold a slash too, but does not start as an id does. */
export function accountInTarget(target: string): string | undefined {
  return /^\s*([^\s/#&+!@{][^/@{]*)\//.exec(target)?.[1];
}

/** The account that was named, or else the one where the listener was set off, or else the bot's only one. */
export function accountFor({ bot, scene: { origin } }: Run, named?: string): string {
  if (named) {
    if (!own(bot.accounts, named)) throw new Error(`There is no account called “${excerpt(named)}”.`);
    return named;
  }
  if (origin && origin.kind !== "source" && origin.kind !== "local") return origin.id;
  const [only, ...others] = Object.keys(bot.accounts ?? {});
  if (origin?.kind === "local" || only === undefined) return "";
  if (others.length > 0) throw new Error("Choose an account: the bot has several, and this did not come from one.");
  return only;
}

/** A channel, nick or JID that was worked out from a template. */
export function checkedName(text: string, what: string): string {
  const name = text.trim();
  if (name === "") throw new Error(`The ${what} is empty.`);
  if (/\p{Cc}/u.test(name)) throw new Error(`The ${what} holds a line break or another control character.`);
  return name;
}

export function destinationOf(target: string, run: Run): Destination {
  const named = accountInTarget(target);
  const address = named === undefined ? target : target.slice(target.indexOf("/") + 1);
  return { account: accountFor(run, named), to: checkedName(address, "channel or person to tell") };
}

/** Where an answer goes: to where the message was heard, or to its sender. */
export function replyDestination({ scene: { origin, who, where } }: Run, privately = false): Destination {
  if (privately && who?.bridge)
    throw new Error(`${who.nick} speaks through a bridge and cannot be reached in private.`);
  const to = privately ? who?.address : (where?.address ?? who?.address);
  if (!origin || origin.kind === "source" || to === undefined) {
    throw new Error(
      "There is nobody to reply to, as this did not come from chat. Use “Say somewhere else” or “Talk to people in private”.",
    );
  }
  return { account: origin.id, to };
}

/** What every IRC server takes for the same nick, whatever else its own rule folds. */
export function foldAscii(nick: string): string {
  return nick.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}
