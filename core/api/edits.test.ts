import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits, editsBetween } from "./edits";

describe("edits", () => {
  it("lead from any value to any other, key order included", () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(1, "a", null, true),
        fc.array(tie("value"), { maxLength: 4 }),
        fc.array(fc.tuple(fc.constantFrom("a", "b", "c", "__proto__"), tie("value"))).map(Object.fromEntries),
      ),
    }));
    fc.assert(
      fc.property(value, value, (before, after) => {
        const untouched = JSON.stringify(before);
        expect(JSON.stringify(applyEdits(before, editsBetween(before, after)))).toBe(JSON.stringify(after));
        expect(JSON.stringify(before)).toBe(untouched);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it("delete the first of many listeners in one step, and share the rest", () => {
    const before = { listeners: Array.from({ length: 100 }, (_, i) => ({ id: `l${i}` })) };
    const edits = editsBetween(before, { listeners: before.listeners.slice(1) });
    expect(edits).toEqual([{ op: "splice", path: ["listeners"], start: 0, remove: 1, insert: [] }]);
    expect(applyEdits(before, edits).listeners[0]).toBe(before.listeners[1]);
  });

  it("never reach a prototype", () => {
    expect(() => applyEdits({}, [{ op: "set", path: ["__proto__", "polluted"], value: 1 }])).toThrow(/nothing at/);
    expect({}.polluted).toBeUndefined();
  });
});
