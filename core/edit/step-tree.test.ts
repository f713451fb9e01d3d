import { expect, test } from "vitest";
import { moveStep, spliceSteps } from "./step-tree";

const [a, b] = [{ reply: "a" }, { reply: "b" }];
const loop = (...steps) => ({ each: { of: "items", ...(steps.length > 0 && { do: steps }) } });

test("a step moves down past its neighbour", () => {
  expect(moveStep([a, b], [0], [2])).toEqual({ steps: [b, a], at: [1] });
});

test("a step moves into a later step, and out again", () => {
  const inside = moveStep([a, loop(b)], [0], [1, "do", 1]);
  expect(inside).toEqual({ steps: [loop(b, a)], at: [0, "do", 1] });
  expect(moveStep(inside.steps, inside.at, [0]).steps).toEqual([a, loop(b)]);
});

test("a step does not move into itself", () => {
  expect(moveStep([loop(a)], [0], [0, "do", 0]).steps).toEqual([loop(a)]);
});

test("a list that becomes empty is left out", () => {
  expect(spliceSteps([{ ...a, onError: [b] }], [0, "onError", 0], 1)).toEqual([a]);
  expect(spliceSteps([loop(a)], [0, "do", 0], 1)).toEqual([loop()]);
});
