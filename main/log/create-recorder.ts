import type { Speech } from "../../core/chat";
import type { Clock } from "../../core/clock";
import type { Cause } from "../../core/engine/engine";
import {
  type Conversation,
  type ConversationId,
  conversationAt,
  conversationKey,
  conversationOf,
  statusConversation,
} from "../../core/log/conversation";
import { cutStimulus, cutText } from "../../core/log/cut";
import { briefOf, isHeard, type LogEntry, withLateAnswer } from "../../core/log/entry";
import { isLogged, type LogSettings } from "../../core/log/settings";
import type { Recorder } from "./recorder";
import type { Writer } from "./writer";

const MOST_REMEMBERED = 5000;

export interface RecorderOptions {
  clock: Clock;
  settings(): LogSettings;
  /** These two look on disk, for what is no longer recent. */
  findConversation(id: ConversationId): Conversation | undefined;
  findEntry(id: number): LogEntry | undefined;
}

function remember<Key, Value>(recent: Map<Key, Value>, key: Key, value: Value): void {
  recent.delete(key);
  recent.set(key, value);
  if (recent.size <= 2 * MOST_REMEMBERED) return;
  for (const old of [...recent.keys()].slice(0, MOST_REMEMBERED)) recent.delete(old);
}

export function createRecorder(writer: Writer, options: RecorderOptions): Recorder {
  const { clock, settings } = options;
  const byEntry = new Map<number, Conversation>();
  /** By key, and by the address that replies go to. */
  const byName = new Map<string, Conversation>();
  /** The entry that is being decided on, and the listeners that have spoken to it. */
  let deciding: { id: number; speakers: string[] } | undefined;

  function stamp(conversation: Conversation): { id: number; time: number; conversation: Conversation } {
    const time = clock.now();
    return { id: writer.nextId(time), time, conversation };
  }

  function worded(whole: string): { text: string; cut?: true } {
    const text = cutText(whole);
    return text === whole ? { text } : { text, cut: true };
  }

  function add(entry: LogEntry): boolean {
    const logged = isLogged(settings(), entry.conversation);
    if (logged) writer.add(entry);
    return logged;
  }

  function conversationOfSpeech({ account: origin, to }: Speech): Conversation {
    const known = (key: string): Conversation | undefined =>
      byName.get(conversationKey({ origin, key })) ?? options.findConversation({ origin, key });
    return conversationAt(origin, to, known);
  }

  function conversationOfCause({ tag }: Cause): Conversation {
    return (tag !== undefined && (byEntry.get(tag) ?? options.findEntry(tag)?.conversation)) || statusConversation("");
  }

  function noteSpeaker({ tag, listener }: Cause): void {
    if (tag === undefined) return;
    if (tag === deciding?.id) {
      deciding.speakers.push(listener);
      return;
    }
    const entry = writer.unsaved(tag) ?? options.findEntry(tag);
    const answered = entry && withLateAnswer(entry, listener);
    if (answered) writer.change(answered);
  }

  return {
    heard(whole, ignored) {
      const stimulus = cutStimulus(whole);
      const conversation = conversationOf(stimulus);
      const common = {
        ...stamp(conversation),
        ...(ignored && { ignored }),
        ...(stimulus !== whole && { cut: true as const }),
      };
      remember(byEntry, common.id, conversation);
      if ("where" in stimulus && stimulus.where) {
        for (const key of new Set([stimulus.where.key, stimulus.where.address]))
          remember(byName, conversationKey({ origin: conversation.origin, key }), conversation);
      }
      add(
        stimulus.kind === "message" ? { kind: "message", ...common, stimulus } : { kind: "event", ...common, stimulus },
      );
      deciding = { id: common.id, speakers: [] };
      return common.id;
    },
    decided(id, decision, version, addressed = false) {
      const entry = writer.unsaved(id);
      const speakers = deciding?.id === id ? deciding.speakers : [];
      deciding = undefined;
      if (entry && isHeard(entry))
        writer.change({ ...entry, decision: briefOf(decision, version, addressed, speakers) });
    },
    said(speech, nick, cause) {
      const entry: LogEntry = {
        kind: "said",
        ...stamp(conversationOfSpeech(speech)),
        ...worded(speech.text),
        nick,
        delivery: { kind: "waiting" },
        ...(speech.style && { style: speech.style }),
        ...(cause && { cause }),
      };
      const logged = add(entry);
      if (cause) noteSpeaker(cause);
      return (delivery) => {
        if (logged) writer.change({ ...entry, delivery });
      };
    },
    noted({ kind, text }, cause) {
      add({ kind: "note", ...stamp(conversationOfCause(cause)), ...worded(text), outcome: kind, cause });
    },
    status(origin, level, text) {
      add({ kind: "status", ...stamp(statusConversation(origin)), ...worded(text), level });
    },
  };
}
