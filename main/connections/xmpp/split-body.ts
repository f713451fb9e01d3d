const ESCAPED = new Map([
  ["&", "&amp;".length],
  ["<", "&lt;".length],
  [">", "&gt;".length],
]);

/** Cuts a text into pieces that take at most `limit` bytes in XML: at a line's end, else a space, else a character. */
export function splitBody(text: string, limit: number): string[] {
  const pieces: string[] = [];
  for (let rest = text; rest !== ""; ) {
    const fit = fitting(rest, limit);
    const end = fit === rest.length ? fit : breakBefore(rest, fit);
    pieces.push(rest.slice(0, end).trimEnd());
    rest = rest.slice(end);
  }
  return pieces.filter(Boolean);
}

function fitting(text: string, limit: number): number {
  let bytes = 0;
  let length = 0;
  for (const character of text) {
    bytes += ESCAPED.get(character) ?? Buffer.byteLength(character);
    if (bytes > limit) break;
    length += character.length;
  }
  return length;
}

function breakBefore(text: string, fit: number): number {
  const gap = ["\n", " "].map((space) => text.lastIndexOf(space, fit)).find((index) => index > fit / 2);
  if (gap !== undefined) return gap + 1;
  // What is seen as one character can be many code points. Only one that fills a whole piece is cut.
  return new Intl.Segmenter().segment(text.slice(0, fit + 2)).containing(fit)?.index || fit;
}
