import { isRecord, own } from "../json";

/** Whether two pieces of a bot say the same. A key that holds `undefined` counts as absent. */
export function sameData(a: unknown, b: unknown, keyOrder: "counts" | "ignored" = "ignored"): boolean {
  if (a === b) return true;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => sameData(item, b[index], keyOrder));
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = keysOf(a);
  const others = keysOf(b);
  return (
    keys.length === others.length &&
    keys.every(
      (key, index) => (keyOrder === "ignored" || others[index] === key) && sameData(a[key], own(b, key), keyOrder),
    )
  );
}

export function keysOf(record: Readonly<Record<string, unknown>>): string[] {
  return Object.keys(record).filter((key) => record[key] !== undefined);
}
