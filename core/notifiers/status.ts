/** How the webhook or a queue is doing. */
export interface NotifierStatus {
  state: "connecting" | "listening" | "waiting" | "off";
  /** Where it listens, or the server that it reads from. */
  address: string;
  /** Why it is not listening. */
  error?: string;
  /** Absent when only other settings can help. */
  nextTry?: number;
  /** Calls that reached a listener, and calls that did not, since it started. */
  handled: number;
  refused: number;
  lastRefusal?: { when: number; reason: string };
}

/** The ids under which statuses are reported. */
export const WEBHOOK_ID = "webhook";

export function queueId(name: string): string {
  return `queues/${name}`;
}
