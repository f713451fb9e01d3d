import fc from "fast-check";
import { expect, test } from "vitest";
import { daysInMonth, isTimezone, localParts, timeOfLocal } from "./calendar";

const ZONES = ["UTC", "America/Chicago", "Asia/Kathmandu", "Australia/Lord_Howe", "Pacific/Apia", "Europe/London"];

test("knows a zone's name from anything else", () => {
  expect(ZONES.every(isTimezone)).toBe(true);
  expect(["", "Chicago", "Mars/Olympus", "__proto__"].some(isTimezone)).toBe(false);
});

test("Monday night in Chicago is Tuesday in UTC", () => {
  const parts = localParts(Date.parse("2026-04-21T03:04:05Z"), "America/Chicago");
  expect(parts).toEqual({ year: 2026, month: 4, day: 20, weekday: 1, hour: 22, minute: 4, second: 5 });
});

test("the clocks change at the very moment", () => {
  const change = Date.parse("2026-03-08T08:00:00Z");
  expect(localParts(change - 1, "America/Chicago")).toMatchObject({ hour: 1, minute: 59, second: 59 });
  expect(localParts(change, "America/Chicago")).toMatchObject({ hour: 3, minute: 0, second: 0 });
});

test("a skipped time moves on, a repeated time is the first, and parts overflow", () => {
  const at = (parts) => new Date(timeOfLocal({ year: 2026, ...parts }, "America/Chicago")).toISOString();
  expect(at({ month: 3, day: 8, hour: 2, minute: 30 })).toBe("2026-03-08T08:30:00.000Z");
  expect(at({ month: 11, day: 1, hour: 1, minute: 30 })).toBe("2026-11-01T06:30:00.000Z");
  expect(at({ month: 1, day: 32 })).toBe("2026-02-01T06:00:00.000Z");
});

test("agrees with Intl, there and back", () => {
  const seconds = fc.integer({ min: -1e9, max: 2 ** 31 - 1 });
  fc.assert(
    fc.property(seconds, fc.constantFrom(...ZONES), (count, timeZone) => {
      const parts = localParts(count * 1000, timeZone);
      const { year, month, day, hour, minute, second } = parts;
      const shown = new Date(count * 1000).toLocaleString("en-GB", { timeZone }).match(/\d+/g);
      expect([day, month, year, hour, minute, second]).toEqual(shown.map(Number));
      expect(localParts(timeOfLocal(parts, timeZone), timeZone)).toEqual(parts);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("February is longer in leap years", () => {
  expect([2024, 2026, 2100, 2000].map((year) => daysInMonth(year, 2))).toEqual([29, 28, 28, 29]);
});
