import type { Topic } from "../../core/api/events";
import type { Input, Output, RequestName } from "../../core/api/requests";
import { reasonOf } from "../../core/problem";
import { onHostEvent, request } from "./client";

/** What makes an answer stale: a topic, or new entries in the log. */
export type Trigger = Topic | "logged";

export interface Answer<T> {
  data?: T;
  error?: string;
}

export interface WatchOptions {
  on?: readonly Trigger[];
  /** The least time between two askings, in milliseconds. */
  every?: number;
}

/** Asks now, and again whenever the answer may have changed, never twice at once. Returns the way to stop. */
export function watch<Name extends RequestName>(
  name: Name,
  input: Input<Name>,
  { on = [], every = 0 }: WatchOptions,
  onAnswer: (answer: Answer<Output<Name>>) => void,
): () => void {
  const { bot } = input as { bot?: string };
  let state: "idle" | "asking" | "stale" | "stopped" = "idle";

  async function ask(): Promise<void> {
    state = "asking";
    const answer = await request(name, input).then(
      (data) => ({ data }),
      (error: unknown) => ({ error: reasonOf(error) }),
    );
    if ((state as string) !== "stopped") onAnswer(answer);
    if (every > 0) await new Promise((resolve) => setTimeout(resolve, every));
    if ((state as string) === "stale") void ask();
    else if (state === "asking") state = "idle";
  }

  const stopListening = onHostEvent((event) => {
    if (event.kind !== "changed" && event.kind !== "logged") return;
    if (!on.includes(event.kind === "changed" ? event.topic : "logged")) return;
    if (bot !== undefined && event.bot !== undefined && event.bot !== bot) return;
    if (state === "idle") void ask();
    else state = "stale";
  });
  void ask();
  return () => {
    state = "stopped";
    stopListening();
  };
}
