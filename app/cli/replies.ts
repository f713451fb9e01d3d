import type { Speech } from "../../core/chat";
import type { Stimulus } from "../../core/message";

export interface Reply {
  to: string;
  text: string;
  style?: Speech["style"];
}

/** `to` is a bare address on the account where the bot was spoken to, and `ACCOUNT/ADDRESS` on any other. */
export function replyOf({ account, to, text, style }: Speech, stimulus: Stimulus | undefined): Reply {
  const here = account === "" || (stimulus && "origin" in stimulus && stimulus.origin.id === account);
  return { to: here ? to : `${account}/${to}`, text, ...(style && { style }) };
}

/** A reply as chat shows it. Its target is named unless it is the place where the bot was spoken to. */
export function wordsOfReply({ to, text, style }: Reply, place: string | undefined): string {
  const mark = style === "action" ? "* " : style === "notice" ? "(notice) " : "";
  return `${to === place ? "" : `(to ${to}) `}${mark}${text}`;
}
