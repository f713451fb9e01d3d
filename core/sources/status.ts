export interface SourceStatus {
  /** When the latest poll ended, well or not. */
  lastPoll?: number;
  /** Absent during a poll, and for a source whose settings are wrong. */
  nextPoll?: number;
  polling: boolean;
  /** Items heard since the bot started. */
  heard: number;
  /** What went wrong in the latest poll, or is wrong with the settings. */
  error?: string;
}
