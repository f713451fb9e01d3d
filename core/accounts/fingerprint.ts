/** A SHA-256 fingerprint as `AB:CD:…`, from any usual spelling: bare hex, spaced, `sha256:…`, or openssl's line. */
export function readFingerprint(text: string): string | undefined {
  const hex = text
    .trim()
    .replace(/^(sha-?256)?\s*(fingerprint)?\s*[:=/]?\s*(0x)?/i, "")
    .replace(/[\s:-]/g, "");
  return /^[0-9a-f]{64}$/i.test(hex) ? hex.toUpperCase().replace(/..(?!$)/g, "$&:") : undefined;
}
