import { expect, test } from "vitest";
import { statusConversation } from "./conversation";
import type { LogEntry } from "./entry";
import { MOST_HELD, withLive, withNewer, withOlder } from "./stretch";

const entries = (from: number, to: number, text = ""): LogEntry[] =>
  Array.from({ length: to - from + 1 }, (_, i) => ({
    kind: "status",
    id: from + i,
    time: 0,
    conversation: statusConversation(""),
    level: "info",
    text,
  }));
const page = (from: number, to: number, older = false, newer = false) => ({ entries: entries(from, to), older, newer });
const following = { following: true, screenful: 40 };
const reading = { ...following, following: false };

test("one who follows keeps the end, and in a flood only what fits the screen", () => {
  expect(withLive(page(1, MOST_HELD), entries(MOST_HELD + 1, MOST_HELD + 5), following)).toEqual(
    page(6, MOST_HELD + 5, true),
  );
  expect(withLive(page(1, 10), entries(11, 1000), following)).toEqual(page(961, 1000, true));
});

test("one who has scrolled up loses no line, and gets none after a gap", () => {
  const full = withLive(page(1, 10), entries(11, 1000), reading);
  expect(full).toEqual(page(1, MOST_HELD, false, true));
  expect(withLive(full, entries(1001, 1002), reading)).toBe(full);
});

test("a changed entry takes its own place, unless that is out of the stretch", () => {
  const held = page(10, 12, true);
  const changed = withLive(held, [...entries(3, 3, "sent"), ...entries(11, 11, "sent")], following);
  expect(changed.entries).toEqual([...entries(10, 10), ...entries(11, 11, "sent"), ...entries(12, 12)]);
});

test("paging lets go of the far side", () => {
  const back = withOlder(page(101, 100 + MOST_HELD, true), page(1, 100, false, true));
  expect(back).toEqual(page(1, MOST_HELD, false, true));
  expect(withNewer(back, page(MOST_HELD + 1, MOST_HELD + 100, true))).toEqual(page(101, 100 + MOST_HELD, true));
});
