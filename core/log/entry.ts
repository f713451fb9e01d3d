import { z } from "zod";
import { deliverySchema } from "../chat";
import type { Circumstances, Decision } from "../engine/engine";
import { isRecord, type JsonRecord, jsonSchema } from "../json";
import type { TriggerKind } from "../matching/matcher";
import { messageSchema, originSchema, placeSchema, senderSchema } from "../message";
import { spanSchema } from "../problem";
import { type EventName, isEventName } from "../triggers/event-names";
import { conversationSchema } from "./conversation";

const recordSchema = jsonSchema.refine(isRecord, "Expected a record") as z.ZodType<JsonRecord>;
const timed = { when: z.number(), contexts: z.array(z.string()).optional() };

const happeningSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("event"),
    name: z.string().refine(isEventName) as z.ZodType<EventName>,
    origin: originSchema,
    who: senderSchema.optional(),
    where: placeSchema.optional(),
    what: z.string().optional(),
    data: recordSchema,
    ...timed,
  }),
  z.object({ kind: z.literal("notifier"), name: z.string(), data: jsonSchema, ...timed }),
  z.object({ kind: z.literal("schedule"), listener: z.string(), ...timed }),
]);

const holdSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("cooldown"), until: z.number() }),
  z.object({ kind: z.literal("switched-off") }),
]);

const circumstancesSchema: z.ZodType<Circumstances> = z.object({
  entered: z.array(z.string()).optional(),
  held: z.array(z.tuple([z.string(), holdSchema])).optional(),
  switchedOn: z.array(z.string()).optional(),
});

const briefDecisionSchema = z.object({
  /** The published version that decided. */
  version: z.number(),
  /** The listeners that ran, in order. */
  ran: z.array(
    z.object({
      listener: z.string(),
      trigger: z.string() as z.ZodType<TriggerKind>,
      marks: z.array(spanSchema.extend({ name: z.string().optional(), entity: z.string().optional() })),
      /** It let the others go on and said nothing, so it is no answer. */
      watched: z.literal(true).optional(),
    }),
  ),
  addressed: z.boolean(),
  taken: z.object({ by: z.enum(["question", "help"]), listener: z.string(), values: recordSchema }).optional(),
  refusal: z.string().optional(),
  circumstances: circumstancesSchema,
});
/** With the entry's `stimulus` and that version's program, `circumstances` is all that `explainDecision` needs. */
export type BriefDecision = z.infer<typeof briefDecisionSchema>;

const causeSchema = z.object({
  listener: z.string(),
  /** The id of the entry that set it off. */
  tag: z.number().optional(),
});

const common = {
  /** Unique, and in time order: sort by it. */
  id: z.number(),
  /** When it was logged, in milliseconds since 1970; for an imported line, when it was said. */
  time: z.number(),
  conversation: conversationSchema,
  /** It was too long, and only its start is kept. */
  cut: z.literal(true).optional(),
  imported: z.literal(true).optional(),
};

const heard = {
  /** Why it was kept from the listeners. */
  ignored: z.string().optional(),
  /** Absent if it was ignored or imported. */
  decision: briefDecisionSchema.optional(),
};

export const logEntrySchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("message"), ...common, stimulus: messageSchema, ...heard }),
  z.object({ kind: z.literal("event"), ...common, stimulus: happeningSchema, ...heard }),
  z.object({
    kind: z.literal("said"),
    ...common,
    nick: z.string(),
    text: z.string(),
    style: z.enum(["action", "notice"]).optional(),
    delivery: deliverySchema,
    /** Absent when the owner spoke as the bot. */
    cause: causeSchema.optional(),
  }),
  z.object({
    kind: z.literal("note"),
    ...common,
    outcome: z.enum(["did", "skipped", "failed"]),
    text: z.string(),
    cause: causeSchema,
  }),
  z.object({ kind: z.literal("status"), ...common, level: z.enum(["info", "error"]), text: z.string() }),
]);
/** One line of the log. An `event` is a chat event, a notifier's call or a schedule coming due. */
export type LogEntry = z.infer<typeof logEntrySchema>;
export type MessageEntry = Extract<LogEntry, { kind: "message" }>;
export type HeardEntry = Extract<LogEntry, { kind: "message" | "event" }>;

/** `speakers` are the listeners that have said something to it so far. */
export function briefOf(
  decision: Decision,
  version: number,
  addressed: boolean,
  speakers: readonly string[] = [],
): BriefDecision {
  const { matches, running, taken, refusal, circumstances } = decision;
  const ran = matches.slice(0, running).map(({ listener, trigger, marks }) => ({
    listener: listener.id,
    trigger,
    marks,
    ...(listener.continue && !speakers.includes(listener.id) && { watched: true as const }),
  }));
  return { version, ran, addressed, circumstances, ...(taken && { taken }), ...(refusal && { refusal }) };
}

export function isHeard(entry: LogEntry): entry is HeardEntry {
  return entry.kind === "message" || entry.kind === "event";
}

/** The entry once a listener that seemed only to watch has spoken after all. Absent if that is no news. */
export function withLateAnswer(entry: LogEntry, speaker: string): HeardEntry | undefined {
  if (!isHeard(entry) || !entry.decision?.ran.some(({ listener, watched }) => watched && listener === speaker))
    return undefined;
  const ran = entry.decision.ran.map((run) => (run.listener === speaker ? { ...run, watched: undefined } : run));
  return { ...entry, decision: { ...entry.decision, ran } };
}

/** The listeners that ran and did more than watch. */
export function answersOf({ decision }: HeardEntry): BriefDecision["ran"] {
  return decision?.ran.filter(({ watched }) => !watched) ?? [];
}

/** A fallback's answer counts as none. */
export function isAnswered(entry: HeardEntry): boolean {
  return !!entry.decision?.taken || answersOf(entry).some(({ trigger }) => trigger !== "fallback");
}

/** Whether it is a message that was meant for the bot and got no answer. */
export function isUnanswered(entry: LogEntry): boolean {
  return entry.kind === "message" && entry.decision?.addressed === true && !isAnswered(entry);
}

export function isError(entry: LogEntry): boolean {
  switch (entry.kind) {
    case "message":
    case "event":
      return entry.decision?.refusal !== undefined;
    case "said":
      return entry.delivery.kind === "dropped";
    case "note":
      return entry.outcome === "failed";
    case "status":
      return entry.level === "error";
  }
}

/** The listeners that it set off, or the one that it came from. */
export function listenersOf(entry: LogEntry): string[] {
  if (!isHeard(entry)) return entry.kind !== "status" && entry.cause ? [entry.cause.listener] : [];
  const { ran = [], taken } = entry.decision ?? {};
  return taken?.by === "question" ? [taken.listener] : ran.map(({ listener }) => listener);
}
