import { expect, test } from "vitest";
import { readSchedule, writeSchedule } from "./schedule-plan";

test.each([
  ["0 9 * * 1-5", { kind: "weekly", days: [1, 2, 3, 4, 5], hour: 9, minute: 0 }],
  ["30 17 * * 0,6", { kind: "weekly", days: [0, 6], hour: 17, minute: 30 }],
  ["5 0 L * *", { kind: "monthly", day: "L", hour: 0, minute: 5 }],
  ["15 * * * *", { kind: "hourly", minute: 15 }],
  ["*/10 * * * *", { kind: "minutes", every: 10 }],
])("%s can be picked", (cron, plan) => {
  expect(readSchedule(cron)).toEqual(plan);
  expect(writeSchedule(plan)).toBe(cron);
});

test("7 is Sunday too", () => {
  expect(readSchedule("0 9 * * 6-7").days).toEqual([0, 6]);
});

test.each(["0 9,17 * * *", "0 9 1 1 *", "0 9 1 * 1", "0 0 9 * * *", "soon"])("%s is left to be typed", (cron) => {
  expect(readSchedule(cron)).toBeUndefined();
});
