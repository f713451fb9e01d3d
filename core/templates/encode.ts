import { isTemplated, type Piece, textOfPiece } from "./parse";
import { show } from "./show";

const URL_FILTERS = new Set(["url_encode", "cgi_escape"]);
const FIXED_HOST = /^https?:\/\/[^/?#\\\s{]+(?:[/?#]|$)/i;
const SECRET_ADDRESS = /^\{\{\s*secrets\.[\w-]+\s*\}\}(?:[/?#]|$)/;

/** Why a template will not do as a web address. Its host must be written out, or all of its start be a secret. */
export function addressMistake(source: string): string | undefined {
  const text = source.trim();
  if (FIXED_HOST.test(text) || SECRET_ADDRESS.test(text)) return undefined;
  return isTemplated(text)
    ? "Write the start of the address out, as in https://example.org/, so that chat text cannot choose the host."
    : "A web address starts with https:// or http:// and a host.";
}

/** As a form or a query: each value is percent-encoded, unless a filter has done so. */
export function encodeForm(pieces: Piece[]): string {
  const asItIs = (piece: Piece): boolean => "literal" in piece || URL_FILTERS.has(piece.filter ?? "");
  return pieces.map((piece) => (asItIs(piece) ? textOfPiece(piece) : encodeURIComponent(textOfPiece(piece)))).join("");
}

/** `pieces` are those of `source`, which has no outer spaces. */
export function encodeAddress(source: string, pieces: Piece[]): string {
  const mistake = addressMistake(source);
  if (mistake) throw new Error(mistake);
  const [first, ...rest] = pieces;
  const address = (first ? textOfPiece(first) : "") + encodeForm(rest);
  // No encoding stops a server from reading “..” as the folder above.
  if (rest.length > 0 && /^[^?#]*\/(?:\.|%2e){1,2}(?:[/?#]|$)/i.test(address)) {
    throw new Error("A value in a web address cannot be “.” or “..”.");
  }
  return address;
}

/** One line of ASCII. */
export function encodeHeader(pieces: Piece[]): string {
  const line = pieces
    .map(textOfPiece)
    .join("")
    .replace(/\p{Cc}+/gu, " ");
  return line.replace(/[^ -~]+/gu, encodeURIComponent).trim();
}

/** A value inside the author's quotation marks is escaped; one outside them becomes a whole JSON value. */
export function encodeJson(pieces: Piece[]): string {
  let quoted = false;
  let json = "";
  for (const piece of pieces) {
    if ("literal" in piece) {
      for (const [mark] of piece.literal.matchAll(/\\.|"/gs)) if (mark === '"') quoted = !quoted;
      json += piece.literal;
    } else if (quoted) json += JSON.stringify(show(piece.value)).slice(1, -1);
    else json += piece.filter === "json" ? show(piece.value ?? "null") : JSON.stringify(piece.value ?? null);
  }
  return json;
}

export function encodeXml(pieces: Piece[]): string {
  const escaped = (text: string): string => text.replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const asItIs = (piece: Piece): boolean => "literal" in piece || /^(xml_)?escape$/.test(piece.filter ?? "");
  return pieces.map((piece) => (asItIs(piece) ? textOfPiece(piece) : escaped(textOfPiece(piece)))).join("");
}
