import { isParameter } from "../../../core/accounts/irc-names";
import type { Speech } from "../../../core/chat";
import type { Receipts } from "./receipts";
import { cleanLines, splitLine } from "./split";
import type { Wire } from "./wire";

export const CTCP = "\x01";

const LONGEST_TARGET = 200;
const MOST_LINES = 1000;
/** 512, less the line's end. */
const LINE_BYTES = 510;
const LEAST_ROOM = 32;

/** The bytes left for text after `head`, once the server has put the bot's prefix in front. */
export function roomAfter(wire: Wire, head: string): number {
  return Math.max(LEAST_ROOM, LINE_BYTES - wire.self.prefixBytes() - Buffer.byteLength(head));
}

/** The texts of the lines that a speech takes. */
export function linesOf(wire: Wire, speech: Speech): string[] {
  const to = speech.to.trim();
  // A target that starts with $ is everyone on a server.
  if (!isParameter(to) || to.startsWith("$") || Buffer.byteLength(to) > LONGEST_TARGET)
    throw new Error(`${JSON.stringify(to.slice(0, 60))} is not the name of a channel or a person on IRC.`);
  const room = roomAfter(wire, lineOf(speech, ""));
  const texts: string[] = [];
  for (const line of cleanLines(speech.text))
    for (const text of splitLine(line, room))
      if (texts.push(text) > MOST_LINES)
        throw new Error("It is longer than 1,000 lines, the limit for one reply on IRC.");
  return texts;
}

/** Says one of the texts from `linesOf`. It is measured again, since the bot's nick or host may have grown since. */
export async function speak(wire: Wire, receipts: Receipts, speech: Speech, text: string): Promise<void> {
  const pieces = [...splitLine(text, roomAfter(wire, lineOf(speech, "")))];
  await Promise.all(
    pieces.map((piece) => {
      wire.write(lineOf(speech, piece));
      return receipts.expect(speech.to.trim());
    }),
  );
}

function lineOf({ to, style }: Speech, text: string): string {
  const body = style === "action" ? `${CTCP}ACTION ${text}${CTCP}` : text;
  return `${style === "notice" ? "NOTICE" : "PRIVMSG"} ${to.trim()} :${body}`;
}
