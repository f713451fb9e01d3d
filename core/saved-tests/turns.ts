import type { TurnResult } from "./run";
import type { TestTurn } from "./schema";

const CUE_KEYS = ["text", "event", "notifier", "schedule", "wait"] as const;

/** What happens in a turn. One of the kind `at` only sets the clock. */
export type TurnKind = (typeof CUE_KEYS)[number] | "at";

export function kindOfTurn(turn: TestTurn): TurnKind {
  return CUE_KEYS.find((key) => turn[key] !== undefined) ?? "at";
}

/** A turn with some keys changed. What is `undefined` is left out, and so is a sender of whom nothing is known. */
export function changeTurn(turn: TestTurn, change: TestTurn): TestTurn {
  const { sender, ...changed }: TestTurn = JSON.parse(JSON.stringify({ ...turn, ...change }));
  return sender && Object.keys(sender).length > 0 ? { ...changed, sender } : changed;
}

/** The same turn, with something else happening in it. */
export function withKind(turn: TestTurn, kind: TurnKind, value: string): TestTurn {
  const cleared = Object.fromEntries(CUE_KEYS.map((key) => [key, undefined]));
  return changeTurn(turn, { ...cleared, [kind]: turn[kind] ?? value });
}

/** A turn that expects what happened. It checks what it checked before, or else the replies. */
export function acceptResult({ expected, happened, difference, refused }: TurnResult): TestTurn {
  const checks = expected.replies !== undefined || Boolean(expected.listener);
  if (refused || (checks && difference === undefined)) return expected;
  const stays = !expected.listener || happened.listeners.includes(expected.listener);
  const listener = stays ? expected.listener : happened.listeners[0];
  return changeTurn(expected, { listener, replies: expected.replies || !listener ? happened.replies : undefined });
}
