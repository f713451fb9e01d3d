import type { IrcMessage } from "irc-framework";
import type { Failure } from "../../../core/accounts/state";
import { stripFormatting } from "../../../core/language/formatting";

export const SERVER_PASSWORD_REFUSED = "The server refused the bot: its server password is wrong or missing.";

const BANNED = /\b[kgzd][-: ]?lined?\b|\bbanned\b|\bakill|\bautokill/i;
const THROTTLED = /throttl|too (fast|many)|reconnect/i;
const REPLACED = /\b(ghost|recover|regain|release) command|regained by services|\bghosted\b|overridden by other sign/i;
const NO_PASSWORD = /(bad|invalid|incorrect|wrong) password|password (incorrect|mismatch|required)|denied by config/i;

/** What a server's last words mean, if this line is such. */
export function endingIn({ command, params }: IrcMessage, registered: boolean): Failure | undefined {
  if (!/^(ERROR|KILL|463|464|465)$/.test(command)) return undefined;
  const words = stripFormatting(params.at(-1) ?? "");
  // "Closing link: (user@host) [why]": a user or a host could be called anything.
  const why = words.replace(/\S*@\S*/g, "");
  const said = `It said: “${words}”`;
  const failure = (reason: string, final: boolean): Failure => ({
    step: final || !registered ? "login" : "connect",
    reason: `${reason} ${said}`,
    final,
  });
  if (!registered && (command === "464" || NO_PASSWORD.test(why))) return failure(SERVER_PASSWORD_REFUSED, true);
  // Later on, 464 answers OPER.
  if (command === "464") return undefined;
  if (command === "463" || command === "465" || (BANNED.test(why) && !THROTTLED.test(why)))
    return failure("The bot is banned from this server.", true);
  if (REPLACED.test(why)) return failure("Another login took the bot's place on this server.", true);
  return failure("The server ended the connection.", false);
}
