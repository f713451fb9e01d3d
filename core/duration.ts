const UNITS: ReadonlyArray<readonly [short: string, long: string, ms: number]> = [
  ["w", "week", 604_800_000],
  ["d", "day", 86_400_000],
  ["h", "hour", 3_600_000],
  ["m", "minute", 60_000],
  ["s", "second", 1000],
];
const PART =
  /\s*(\d+(?:\.\d+)?)\s*(w(?:ee)?ks?|w|days?|d|h(?:ou)?rs?|h|min(?:ute)?s?|m|sec(?:ond)?s?|s)(?![a-z])[\s,]*/giy;

/** Milliseconds in a setting such as `30m`, `1h 30m` or `2 days`. A bare number counts seconds. */
export function parseDuration(text: string): number | undefined {
  if (/^\s*\d+(\.\d+)?\s*$/.test(text)) return Number(text) * 1000;
  let total = 0;
  let read = 0;
  for (const [part, amount, unit = ""] of text.matchAll(PART)) {
    total += Number(amount) * (UNITS.find(([short]) => short === unit[0]?.toLowerCase())?.[2] ?? 0);
    read += part.length;
  }
  return read > 0 && read === text.length ? total : undefined;
}

/** `5400000` as "1 hour 30 minutes": the two largest units, to the second. */
export function describeDuration(ms: number): string {
  const parts: string[] = [];
  let rest = Math.round(ms / 1000) * 1000;
  for (const [, name, size] of UNITS) {
    const count = Math.floor(rest / size);
    rest -= count * size;
    if (count > 0) parts.push(`${count} ${name}${count === 1 ? "" : "s"}`);
  }
  return parts.slice(0, 2).join(" ") || "0 seconds";
}
