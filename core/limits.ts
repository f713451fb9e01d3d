const KIB = 1024;
const MB = 1_000_000;

/** Past one of these comes a quick refusal that names it. Sizes are bytes, times are milliseconds. */
export const LIMITS = {
  messageBytes: 16 * KIB,
  botFileBytes: 20 * MB,
  listeners: 50_000,
  entityEntries: 200_000,
  nesting: 32,
  computeTime: 100,
  computeBytes: 16 * MB,
  httpReplyBytes: 5 * MB,
  feedBytes: 10 * MB,
  programOutputBytes: MB,
  webhookBodyBytes: MB,
  outsideTime: 10_000,
  waitingReplies: 1_000,
} as const;

export const TOO_MANY_LISTENERS = `A bot can have at most ${LIMITS.listeners.toLocaleString("en")} listeners.`;
export const TOO_MANY_ENTRIES = `An entity can have at most ${LIMITS.entityEntries.toLocaleString("en")} entries.`;
export const TOO_LARGE = `A bot file can be at most ${LIMITS.botFileBytes / 1e6} MB, and this one is larger.`;
