import { isRecord } from "../json";

const UNITS = ["years", "months", "days", "hours", "minutes", "seconds"] as const;

/** What `core.date.duration` and `core.time.duration` capture. */
export type DurationValue = Partial<Record<(typeof UNITS)[number], number>>;

export function isDurationValue(value: unknown): value is DurationValue {
  const entries = isRecord(value) ? Object.entries(value) : [];
  return entries.length > 0 && entries.every(([key, n]) => UNITS.some((unit) => unit === key) && typeof n === "number");
}

/** A value as it reads in chat. */
export function show(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === undefined || value === null) return "";
  if (Array.isArray(value)) return value.map(show).join(", ");
  if (isDurationValue(value)) {
    const used = UNITS.filter((unit) => value[unit]);
    return (
      used.map((unit) => `${value[unit]} ${value[unit] === 1 ? unit.slice(0, -1) : unit}`).join(" ") || "0 seconds"
    );
  }
  return isRecord(value) ? JSON.stringify(value) : String(value);
}

/** The start of a text, on one line, for a summary or a note. */
export function excerpt(text: string, most = 80): string {
  const start = text.slice(0, most * 4);
  const characters = [...start.replace(/\s+/g, " ").trim()];
  const whole = characters.length <= most && start === text;
  return whole ? characters.join("") : `${characters.slice(0, most - 1).join("")}…`;
}
