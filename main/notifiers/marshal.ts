import { decodeText } from "../files/decode";

export interface Marshalled {
  kind: "symbol" | "string";
  text: string;
}

const DAMAGED = "It is a Ruby value that is damaged or cut short.";

/** Ruby's Marshal format starts with its version, 4.8. */
export function isMarshalled(bytes: Buffer): boolean {
  return bytes[0] === 4 && bytes[1] === 8;
}

/** Reads a marshalled symbol or string. Any other value is refused unread. */
export function unmarshal(bytes: Buffer): Marshalled {
  let at = 2;

  function take(length: number): Buffer {
    if (length < 0 || at + length > bytes.length) throw new Error(DAMAGED);
    at += length;
    return bytes.subarray(at - length, at);
  }

  const readType = (): string => take(1).toString("latin1");

  /** Up to 122 it is one byte, less 5. Otherwise that byte counts the bytes that follow. */
  function readCount(): number {
    const first = take(1).readInt8();
    if (first < 0) throw new Error(DAMAGED);
    return first === 0 ? 0 : first > 4 ? first - 5 : take(first).readUIntLE(0, first);
  }

  /** Since Ruby 1.9 a variable follows the text: `E` for UTF-8 or ASCII, or else `encoding` with a name. */
  function readEncoding(): string | undefined {
    if (readCount() === 0 || readType() !== ":") return undefined;
    const name = take(readCount()).toString();
    return readType() === '"' && name === "encoding" ? take(readCount()).toString() : undefined;
  }

  const first = readType();
  const type = first === "I" ? readType() : first;
  if (type !== ":" && type !== '"')
    throw new Error("It is a Ruby value, but not a symbol or a string. Send it as JSON.");
  const content = take(readCount());
  const { text } = decodeText(content, first === "I" ? readEncoding() : undefined);
  return { kind: type === ":" ? "symbol" : "string", text };
}
