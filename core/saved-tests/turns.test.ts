import { expect, test } from "vitest";
import { NO_SCRIPTS, programOf } from "../engine/testing";
import { runSavedTest } from "./run";
import type { TestTurn } from "./schema";
import { acceptResult, changeTurn, kindOfTurn, withKind } from "./turns";

const program = programOf("listeners: [{ id: greet, phrases: [hi], do: [{ reply: Hello. }] }]");
const run = (...turns: TestTurn[]) => runSavedTest(program, { name: "t", turns }, NO_SCRIPTS);

test.each<[TestTurn, TestTurn]>([
  [
    { text: "hi", who: "ann", replies: ["Hi."] },
    { text: "hi", who: "ann", replies: ["Hello."] },
  ],
  [
    { text: "hi", listener: "wave" },
    { text: "hi", listener: "greet" },
  ],
  [
    { text: "hi", listener: "greet", replies: [] },
    { text: "hi", listener: "greet", replies: ["Hello."] },
  ],
  [
    { text: "bye", listener: "greet" },
    { text: "bye", replies: [] },
  ],
  [{ text: "hi" }, { text: "hi", replies: ["Hello."] }],
])("accepting %j makes a turn that passes and still checks something", async (before, after) => {
  expect((await run(before)).turns.map(acceptResult)).toStrictEqual([after]);
  expect((await run(after)).passed).toBe(true);
});

test("a turn that makes no sense keeps what it expects", async () => {
  const turn = { text: "hi", via: "nowhere", replies: ["Hello."] };
  expect((await run(turn)).turns.map(acceptResult)).toEqual([turn]);
});

test("a run can be broken off between turns", async () => {
  const stop = () => Promise.reject(new Error("Enough."));
  await expect(runSavedTest(program, { name: "t", turns: [{ text: "hi" }] }, NO_SCRIPTS, stop)).rejects.toThrow(
    "Enough.",
  );
});

test("changing a turn keeps the rest of it", () => {
  const turn = { text: "hi", who: "ann", sender: { host: "a" }, replies: [] };
  expect(withKind(turn, "wait", "10m")).toStrictEqual({ wait: "10m", who: "ann", sender: { host: "a" }, replies: [] });
  expect(changeTurn(turn, { sender: { host: undefined } })).toStrictEqual({ text: "hi", who: "ann", replies: [] });
  expect([turn, { text: "" }, { at: "2026-01-01" }].map(kindOfTurn)).toEqual(["text", "text", "at"]);
});
