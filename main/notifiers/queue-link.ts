import { describeDuration } from "../../core/duration";
import { LIMITS } from "../../core/limits";

/** One connection to a queue's server. After any rejection it is of no more use. */
export interface QueueLink {
  open(): Promise<void>;
  /** The oldest item, if there is one. */
  next(): Promise<Buffer | undefined>;
  /** Adds an item to the queue of those that failed. */
  setAside(item: Buffer): Promise<void>;
  remove(item: Buffer): Promise<void>;
  close(): void;
}

export const NO_ANSWER = `The server did not answer within the limit of ${describeDuration(LIMITS.outsideTime)}.`;
export const CLOSED = "The server closed the connection.";
