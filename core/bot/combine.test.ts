import { expect, test } from "vitest";
import { combineChanges } from "./combine";
import type { Bot } from "./schema";

/** "a b:hi" is the listeners a and b, of which b hears "hi". */
function botOf(listeners: string, rest: Partial<Bot> = {}): Bot {
  const parts = listeners.split(" ").map((word) => word.split(":"));
  return { format: 1, name: "B", listeners: parts.map(([id = "", heard = id]) => ({ id, phrases: [heard] })), ...rest };
}

test.each([
  ["a:x b c", "a b:y c", "a:x b:y c"],
  ["a n b c", "a b", "a n b"],
  ["b c", "a b c t", "b c t"],
  ["c a b", "a b:y c", "c a b:y"],
  ["a:x b c", "a:x b c t", "a:x b c t"],
  ["a:x b c", "a:y b c", undefined],
  ["b c", "a:y b c", undefined],
  ["a b c n:x", "a b c n:y", undefined],
  ["c a b", "b a c", undefined],
  ["a a b c", "a b c t", undefined],
])("from a b c, %s and %s give %s", (mine, theirs, both) => {
  expect(combineChanges(botOf("a b c"), botOf(mine), botOf(theirs))).toEqual(both && botOf(both));
});

test("settings and named parts combine too", () => {
  const entities = { beer: { phrases: ["ale"] } };
  const base = botOf("a", { nick: "old" });
  expect(combineChanges(base, botOf("a", { entities }), { ...base, prefix: "." })).toEqual(
    botOf("a", { entities, prefix: "." }),
  );
  expect(combineChanges(base, { ...base, nick: "mine" }, { ...base, nick: "theirs" })).toBeUndefined();
});
