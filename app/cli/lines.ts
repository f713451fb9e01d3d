import { isUtf8 } from "node:buffer";
import { decodeText } from "../../main/files/decode";

/** In bytes. Far more than any message with its data, yet a stream that never ends a line cannot fill the memory. */
export const LONGEST_LINE = 2_000_000;
export const TOO_LONG = `The line is over the limit of ${LONGEST_LINE / 1e6} MB.`;
const LINE_FEED = 10;
const WIDE = new Map([
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
]);

/** Windows PowerShell writes UTF-16, which its first two bytes tell. */
async function* withoutUtf16(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let convert: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of input) {
    if (!convert) {
      const encoding = WIDE.get(chunk.toString("hex", 0, 2));
      const decoder = encoding && new TextDecoder(encoding);
      convert = (bytes) => (decoder ? Buffer.from(decoder.decode(bytes, { stream: true })) : bytes);
    }
    yield convert(chunk);
  }
}

function textOf(line: Buffer): string {
  const text = isUtf8(line) ? line.toString() : decodeText(line).text;
  return text.slice(text.startsWith("\uFEFF") ? 1 : 0, text.endsWith("\r") ? -1 : undefined);
}

/** The lines of a stream, as many at a time as have arrived. Only a line feed ends one. One too long is `undefined`. */
export async function* readLines(input: AsyncIterable<Buffer>): AsyncGenerator<Array<string | undefined>> {
  let parts: Buffer[] = [];
  let length = 0;

  function add(part: Buffer): void {
    length += part.length;
    if (length <= LONGEST_LINE && part.length > 0) parts.push(part);
  }

  function take(): string | undefined {
    const line =
      length > LONGEST_LINE ? undefined : textOf(parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts));
    parts = [];
    length = 0;
    return line;
  }

  for await (const chunk of withoutUtf16(input)) {
    const lines: Array<string | undefined> = [];
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
      add(chunk.subarray(start, end));
      lines.push(take());
      start = end + 1;
    }
    add(chunk.subarray(start));
    yield lines;
  }
  if (length > 0) yield [take()];
}
