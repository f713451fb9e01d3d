/** "20 Dec 2026, 09:15", in the person's own language and zone unless one is given. */
export function dateAndTime(when: number, timeZone?: string): string {
  return new Date(when).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short", timeZone });
}
