import { FORMATTING_CODES, stripFormatting } from "../../core/language/formatting";
import type { Message } from "../../core/message";

const CODES = `(?:${FORMATTING_CODES}){0,8}`;
/** `<name> text`, perhaps after a `[network]` label, and perhaps with the name in colour. */
const RELAYED = new RegExp(`^${CODES}(?:\\[[^\\]\\n]{1,32}\\] ?${CODES})?<([^<>\\n]{1,100})>${CODES} +(\\S.*)$`, "s");
/** Bridges put one into a name, so as not to alert a namesake. */
const ZERO_WIDTH = /[\u200B\u2060\uFEFF]/g;

/** A bridge's line as a message from the person it names, with nothing that the server vouched for. */
export function relayed(message: Message): Message | undefined {
  const [, name = "", what] = RELAYED.exec(message.what) ?? [];
  const nick = stripFormatting(name).replace(ZERO_WIDTH, "").trim();
  if (!nick || what === undefined) return undefined;
  const bridge = message.who;
  const who = { nick, key: `${bridge.key} <${nick.toLowerCase()}>`, address: bridge.address, bridge: bridge.nick };
  return { ...message, who, what };
}
