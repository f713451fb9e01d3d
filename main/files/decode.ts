import { analyse } from "chardet";
import iconv from "iconv-lite";

export interface Decoded {
  text: string;
  /** In lower case, such as `utf-8`, `utf-16le` or `windows-1252`. */
  encoding: string;
}

const BYTE_ORDER_MARKS: ReadonlyArray<[encoding: string, mark: number[]]> = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const SAMPLE_BYTES = 16_384;
const WESTERN = "windows-1252";
/** As in browsers, these names stand for the Windows code pages that extend them. */
const SUPERSETS = new Map([
  ...["iso-8859-1", "latin1", "ascii", "us-ascii"].map((name) => [name, WESTERN] as const),
  ["iso-8859-9", "windows-1254"],
]);

/**
 * Text from bytes as people save them. `hint` is an encoding that the file or its server declares, or that the person
 * chose. A byte-order mark and valid UTF-8 outrank it, since declarations are often stale.
 */
export function decodeText(bytes: Uint8Array, hint?: string): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = markedEncoding(buffer) ?? wideEncoding(buffer) ?? narrowEncoding(buffer, knownEncoding(hint));
  const text = encoding === "utf-8" ? readUtf8(buffer) : iconv.decode(buffer, encoding);
  return { text: text.replace(/^\uFEFF+/, ""), encoding };
}

function markedEncoding(buffer: Buffer): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => buffer[index] === byte))?.[0];
}

/** UTF-16 without a mark: spaces, digits and line ends leave zeros on one side of each pair. */
function wideEncoding(buffer: Buffer): string | undefined {
  const length = Math.min(buffer.length, SAMPLE_BYTES);
  let little = 0;
  let big = 0;
  for (let index = 0; index + 1 < length; index += 2) {
    if (buffer[index] !== 0 && buffer[index + 1] === 0) little++;
    else if (buffer[index] === 0 && buffer[index + 1] !== 0) big++;
  }
  if (Math.max(little, big) < length / 40) return undefined;
  return little > big * 4 ? "utf-16le" : big > little * 4 ? "utf-16be" : undefined;
}

function knownEncoding(hint: string | undefined): string | undefined {
  const name = hint?.trim().toLowerCase() ?? "";
  // These are recognised from the bytes themselves, or are no text encodings at all.
  if (/^(utf|ucs|unicode|base64|hex|binary)/.test(name) || !/^[a-z\d][\w:.-]*$/.test(name)) return undefined;
  return iconv.encodingExists(name) ? (SUPERSETS.get(name) ?? name) : undefined;
}

function narrowEncoding(buffer: Buffer, declared: string | undefined): string {
  const text = buffer.toString("utf8");
  if (!text.includes("\uFFFD")) return "utf-8";
  let broken = 0;
  let sound = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0xfffd) broken++;
    else if (code > 0x7f) sound++;
  }
  if (Buffer.byteLength(text) === buffer.length && Buffer.from(text).equals(buffer)) return "utf-8";
  // A few stray or cut-off bytes do not make the rest of a UTF-8 file something else.
  if (sound >= broken * (declared ? 4 : 1)) return "utf-8";
  return declared ?? guessLegacy(buffer);
}

/** Sound sequences of several bytes, one that the end cuts off, or else a stray byte. */
const UTF8_PIECE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\xc2-\xf4][\x80-\xbf]{0,2}$|([\x80-\xff])/g;

/** A stray byte in UTF-8 is nearly always a letter that an older editor or client wrote. */
function readUtf8(buffer: Buffer): string {
  const text = buffer.toString("utf8");
  if (!text.includes("\uFFFD")) return text;
  const mend = (byte: string) => Buffer.from(iconv.decode(Buffer.from(byte, "latin1"), WESTERN)).toString("latin1");
  const bytes = buffer.toString("latin1").replace(UTF8_PIECE, (piece, stray?: string) => (stray ? mend(stray) : piece));
  return Buffer.from(bytes, "latin1").toString("utf8");
}

function guessLegacy(buffer: Buffer): string {
  const from = Math.max(0, buffer.findIndex((byte) => byte > 0x7f) - 64);
  const sample = buffer.subarray(from, from + SAMPLE_BYTES);
  const western = oddness(iconv.decode(sample, WESTERN));
  if (western === 0) return WESTERN;
  const candidates = analyse(sample).flatMap(({ name }) => knownEncoding(name) ?? []);
  let best = { encoding: WESTERN, oddness: western };
  for (const encoding of [...candidates, "windows-1250", "windows-1251", "macintosh", "cp850"]) {
    const found = oddness(iconv.decode(sample, encoding));
    // On a short text a detector's favourite is often chance, so it has to be clearly more readable.
    if (found < best.oddness / 2) best = { encoding, oddness: found };
  }
  const isMultiByte = iconv.decode(sample, best.encoding).length < sample.length;
  return isMultiByte && readsAsCyrillic(sample) ? "windows-1251" : best.encoding;
}

/** Any two Cyrillic letters are also some rare Chinese character, but Chinese hardly ever spells well-cased words. */
function readsAsCyrillic(sample: Buffer): boolean {
  const words = iconv.decode(sample, "windows-1251").match(/[^\p{ASCII}«»–—]+/gu) ?? [];
  return words.every((word) => /^[А-ЯЁ]$|^[А-ЯЁ]?[а-яё]+$/.test(word));
}

/** What real text hardly has: controls, half-width kana, a run of accented letters, a symbol or another script inside a Latin word. */
const ODD = new RegExp(
  [
    String.raw`[\u0080-\u009f\uFFFD\uE000-\uF8FF\uFF61-\uFF9F]`,
    "[À-ɏ](?=[À-ɏ]{3})",
    "[¡-˿](?=[¡-˿]{3})",
    "(?<=[а-я])[А-Я]",
    String.raw`(?<=\p{L})[¡-¬¯-³¶¸-¿×÷ƒˆ˜†‡‰‚„‹›](?=\p{L})`,
    "(?<=[a-z])[À-ÖØ-ÞŒŠŽŸ]",
    String.raw`(?<=[a-z])(?!\p{sc=Latin})\p{L}|(?!\p{sc=Latin})\p{L}(?=[a-z])`,
  ].join("|"),
  "gu",
);

function oddness(text: string): number {
  return text.match(ODD)?.length ?? 0;
}

/** Whether decoded text is really a picture, an archive or the like. IRC's formatting codes count as text. */
export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  const controls = sample.match(/[\x00\x05-\x08\x0e\x10\x12-\x15\x17-\x19\x1c]/g)?.length ?? 0;
  return controls > 2 + sample.length / 100;
}
