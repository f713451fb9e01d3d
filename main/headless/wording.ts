import type { ChatCommand } from "../../core/chat";
import { stripFormatting } from "../../core/language/formatting";

/** Control characters, line separators, and the marks that turn the direction of what follows. */
const STEERING = /[^\P{Cc}\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function escapeCharacter(character: string): string {
  return character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line that cannot move the cursor, retitle the terminal or pass for another line of the log. */
export function harmless(text: string): string {
  return stripFormatting(text).replace(STEERING, escapeCharacter);
}

/** "kick (channel: #general, nick: eve) on libera" */
export function describeCommand(account: string, { kind, ...details }: ChatCommand): string {
  const given = Object.entries(details).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`));
  return `${kind} (${given.join(", ")})${account ? ` on ${account}` : ""}`;
}
