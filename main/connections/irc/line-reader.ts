import { isUtf8 } from "node:buffer";
import { decodeText } from "../../files/decode";

/** Far more than any server sends: 512 bytes, and 8,191 of tags. */
const LONGEST_LINE = 64 * 1024;
const NEWLINE = 10;

/** Turns a socket's chunks into lines of text. An endless line is skipped rather than kept. */
export function createLineReader(onLine: (line: string) => void): (chunk: Buffer) => void {
  let rest: Buffer = Buffer.alloc(0);
  let skipping = false;
  return (chunk) => {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
      const line = skipping ? "" : decode(rest.subarray(0, rest[end - 1] === 13 ? end - 1 : end));
      rest = rest.subarray(end + 1);
      skipping = false;
      if (line.trim()) onLine(line);
    }
    if (rest.length <= LONGEST_LINE) return;
    rest = Buffer.alloc(0);
    skipping = true;
  };
}

function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  // Piece by piece, since an old client's text can be in a channel whose name is UTF-8.
  const pieces = bytes.toString("latin1").split(/(?= :)/);
  return pieces.map((piece) => decodeText(Buffer.from(piece, "latin1"), "windows-1252").text).join("");
}
