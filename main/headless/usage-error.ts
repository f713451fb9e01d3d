/** The command was given wrongly, whatever the state of the bot. */
export class UsageError extends Error {}
