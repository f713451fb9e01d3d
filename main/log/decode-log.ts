import { isUtf8 } from "node:buffer";
import { type Decoded, decodeText, looksBinary } from "../files/decode";

const MOST_BYTES = 250_000_000;
const NEWLINE = 10;

export function checkLogSize(name: string, bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new Error(`${name} is over the limit of ${MOST_BYTES / 1e6} MB for a log. Split it into smaller files.`);
}

function linesOf(buffer: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0; start < buffer.length; ) {
    const end = buffer.indexOf(NEWLINE, start) + 1 || buffer.length;
    lines.push(buffer.subarray(start, end));
    start = end;
  }
  return lines;
}

/** On IRC everyone sends their own encoding, so one file may mix lines of UTF-8 with lines of something older. */
function decodeMixed(buffer: Buffer, hint?: string): Decoded {
  const lines = linesOf(buffer);
  const { text, encoding } = decodeText(Buffer.concat(lines.filter((line) => !isUtf8(line))), hint);
  const others = text.split(/(?<=\n)/).values();
  const decoded = lines.map((line) => (isUtf8(line) ? line.toString("utf8") : (others.next().value ?? "")));
  return { text: decoded.join("").replace(/^\uFEFF/, ""), encoding };
}

export function decodeLog(bytes: Uint8Array, name: string, hint?: string): Decoded {
  checkLogSize(name, bytes.length);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer[0] === 0x1f && buffer[1] === 0x8b) throw new Error(`${name} is compressed. Unpack it first.`);
  const whole = decodeText(buffer, hint);
  if (looksBinary(whole.text)) throw new Error(`${name} is not a text file, so it cannot be a chat log.`);
  return isUtf8(buffer) || /^utf-(16|32)/.test(whole.encoding) ? whole : decodeMixed(buffer, hint);
}
