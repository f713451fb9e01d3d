/** The `key` of every run of digits. */
export const DIGITS = "0";

/** A run of letters, a run of digits, or one other character: "3wks" is two pieces. Past the end, `key` is empty. */
export interface Piece {
  source: string;
  /** Where the piece before it ended. */
  after: number;
  start: number;
  end: number;
  /** Lower-cased. */
  key: string;
  following: Piece | undefined;
  /** What a `shared` rule last read here. */
  kept: { rule: unknown; parses: unknown } | undefined;
}

const SPACE = /\s*/y;
const RUN = /\d+|[\p{Script=Latin}\p{Mn}]+|./suy;
// The zeros of Arabic, Persian, Devanagari, Bengali, Thai and full-width digits.
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0xff10];
const VARIANTS = new Map<string, string>([
  ...ZEROS.flatMap((zero) => [..."0123456789"].map((digit, n) => [String.fromCharCode(zero + n), digit] as const)),
  ...[..."‘’ʼ´"].map((quote) => [quote, "'"] as const),
  ...[..."‐‑–−－"].map((dash) => [dash, "-"] as const),
  ...[..."٫．"].map((point) => [point, "."] as const),
  ["٬", ","],
  ["：", ":"],
]);
const VARIANT = new RegExp(`[${[...VARIANTS.keys()].join("")}]`, "g");

/** Digits, apostrophes and dashes in their ASCII forms. Every offset stays as it was. */
export function plainOf(text: string): string {
  return text.search(VARIANT) < 0 ? text : text.replace(VARIANT, (variant) => VARIANTS.get(variant) ?? variant);
}

/** The first piece at or after an offset of a plain text. */
export function pieceAt(source: string, after: number): Piece {
  const start = endOf(SPACE, source, after);
  const end = endOf(RUN, source, start);
  const key = isDigit(source, start) ? DIGITS : source.slice(start, end).toLowerCase();
  return { source, after, start, end, key, following: undefined, kept: undefined };
}

export function nextOf(piece: Piece): Piece {
  piece.following ??= pieceAt(piece.source, piece.end);
  return piece.following;
}

/** The key of the first piece of a token. Most tokens are a piece already. */
export function keyOf(token: string): string {
  if (isDigit(token, 0)) return DIGITS;
  for (let offset = 0; offset < token.length; offset++) {
    if (token.charCodeAt(offset) > 127) return pieceAt(plainOf(token), 0).key;
    if (isDigit(token, offset)) return token.slice(0, offset);
  }
  return token;
}

function endOf(sticky: RegExp, source: string, start: number): number {
  sticky.lastIndex = start;
  return sticky.test(source) ? sticky.lastIndex : start;
}

function isDigit(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code >= 48 && code <= 57;
}
