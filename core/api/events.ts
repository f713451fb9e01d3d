import { z } from "zod";
import { logEntrySchema } from "../log/entry";
import { COMMAND_IDS } from "./commands";

const TOPICS = [
  /** The list of bots, or the state of one's accounts. */
  "bots",
  /** The draft, changed by something other than the window that asked. */
  "draft",
  /** The draft's problems and its changes that are not live. */
  "check",
  "versions",
  "contacts",
  /** The state of sources, queues and the webhook. */
  "sources",
  "memory",
  "secrets",
  /** What is kept about a bot on this machine: grants, logging, its file. */
  "local",
  /** The log, changed by something other than new entries: an import, an erasure, something read or dismissed. */
  "log",
  "settings",
  "notices",
  /** Files that the system has asked Earshot to open. */
  "files",
  /** The desktop notification that was clicked last. */
  "alerts",
] as const;
export type Topic = (typeof TOPICS)[number];

/** Where in the window the matter of an alert is dealt with. */
export const subjectSchema = z.object({
  bot: z.string(),
  screen: z.enum(["accounts", "contacts"]),
  account: z.string(),
});
export type Subject = z.infer<typeof subjectSchema>;

export const hostEventSchema = z.discriminatedUnion("kind", [
  /** Whoever shows this topic asks for it again. */
  z.object({ kind: z.literal("changed"), topic: z.enum(TOPICS), bot: z.string().optional() }),
  /** New and changed entries of a bot's log. */
  z.object({ kind: z.literal("logged"), bot: z.string(), entries: z.array(logEntrySchema) }),
  /** How far the request with this `job` id has come, from 0 to 1. */
  z.object({ kind: z.literal("progress"), job: z.string(), done: z.number() }),
  /** Worth a desktop notification. */
  z.object({ kind: z.literal("alert"), title: z.string(), text: z.string(), subject: subjectSchema }),
  /** Picked from a native menu. */
  z.object({ kind: z.literal("command"), command: z.enum(COMMAND_IDS) }),
]);
export type HostEvent = z.infer<typeof hostEventSchema>;
