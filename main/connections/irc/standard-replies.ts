import { ircLineParser } from "irc-framework";
import { stripFormatting } from "../../../core/language/formatting";
import { createRecent } from "../recent";
import type { Line, Wire } from "./wire";

// https://ircv3.net/specs/extensions/standard-replies: `FAIL <command> <code> [<context>...] <description>`.

/** Without one of these, a server may send a plain notice instead. The second is InspIRCd 3's name. */
export const STANDARD_REPLIES = ["standard-replies", "inspircd.org/standard-replies"];

const VERBS = new Map([
  ["FAIL", "reports a failure"],
  ["WARN", "has a warning"],
  ["NOTE", "has a note"],
]);
const REMEMBERED = 100;
/** What the bot tries again and again gets the same reply each time. */
const REPEAT_AFTER = 10 * 60_000;

/** If the line says that one of these commands failed, its context, which may name a channel or a nick. */
export function failureOf({ command, params }: Line, ...commands: string[]): string[] | undefined {
  return command === "FAIL" && commands.includes(params[0]?.toUpperCase() ?? "") ? params.slice(2, -1) : undefined;
}

/** Puts them in the log, since many are about nothing that anyone waits for. */
export function reportStandardReplies(wire: Wire): void {
  const { host } = wire;
  const reported = createRecent<number>(REMEMBERED);
  wire.onLine((line) => {
    const verb = VERBS.get(line.command);
    if (!verb || line.params.length < 3) return;
    const [command, , ...rest] = ircLineParser(line.masked).params;
    const words = stripFormatting(rest.pop() ?? "");
    const about = [command, ...rest].filter((word) => word !== "*").join(" ");
    const text = `The server ${verb}${about && ` (${about})`}: “${words}”`;
    if (host.clock.now() - (reported.get(text) ?? -Infinity) < REPEAT_AFTER) return;
    reported.set(text, host.clock.now());
    host.warn(text);
  });
}
