import type { Delivery, Speech } from "../../core/chat";
import type { Cause, Decision, Note } from "../../core/engine/engine";
import type { Stimulus } from "../../core/message";

/** What a live bot tells its log. No call throws or waits for the disk. */
export interface Recorder {
  /** Gives the entry's id, which the engine carries as the tag of whatever follows from it. */
  heard(stimulus: Stimulus, ignored?: string): number;
  /**
   * Follows `heard` in the same tick, unless it was ignored. `version` is the published version that decided. For a
   * message, `addressed` is `matcher.isAddressed(message)`: the inbox depends on it.
   */
  decided(id: number, decision: Decision, version: number, addressed?: boolean): void;
  /** Without `cause`, the owner spoke as the bot. Returns the way to say what became of it. */
  said(speech: Speech, nick: string, cause?: Cause): (delivery: Delivery) => void;
  /** What an action did, or how it failed. */
  noted(note: Note, cause: Cause): void;
  /** News of an account, a source, a queue or the webhook, by its id. */
  status(origin: string, level: "info" | "error", text: string): void;
}
