import { FORMATTING_CODES } from "../../../core/language/formatting";

const CODE = new RegExp(FORMATTING_CODES, "g");
/** Tabs, formatting codes, and then any other control character: NUL ends a line, and \x01 would start a CTCP. */
const CONTROL = new RegExp(`(\\t|${FORMATTING_CODES})|\\p{Cc}`, "gu");
/** Enough of what follows a cut to tell whether it falls inside a character. */
const LOOKAHEAD = 16;

/** The lines of a text, fit to be sent. IRC has no empty line. */
export function cleanLines(text: string): string[] {
  return text
    .split(/[\r\n\u0085\u2028\u2029]+/)
    .map((line) => line.replace(CONTROL, "$1"))
    .filter((line) => line.trim() !== "");
}

/** A text as the last parameter of a command: one line of at most `room` bytes. */
export function oneLine(text: string, room: number): string {
  const [first = ""] = splitLine(cleanLines(text).join(" "), room);
  return first;
}

/** Pieces of at most `room` bytes: cut between words if it can, and never inside a character or a colour code. */
export function* splitLine(line: string, room: number): Generator<string> {
  const encoder = new TextEncoder();
  const scratch = new Uint8Array(room);
  let rest = line;
  while (rest.trim() !== "") {
    const fits = encoder.encodeInto(rest.slice(0, room + 1), scratch).read;
    if (fits === rest.length) return yield rest;
    const space = rest.lastIndexOf(" ", fits);
    const atSpace = space > fits / 4;
    const end = atSpace ? space : boundaryBefore(rest, fits);
    if (rest.slice(0, end).trim() !== "") yield rest.slice(0, end);
    rest = rest.slice(atSpace ? end + 1 : end);
  }
}

function boundaryBefore(text: string, limit: number): number {
  const near = text.slice(0, limit + LOOKAHEAD);
  const code = [...near.matchAll(CODE)].find(({ 0: found, index }) => index < limit && index + found.length > limit);
  // A heap of accents longer than a whole line has to be cut somewhere.
  return code?.index || new Intl.Segmenter().segment(near).containing(limit)?.index || limit;
}
