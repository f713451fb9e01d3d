import type { JsonRecord } from "../../json";
import type { Origin, Place, Sender } from "../../message";
import { type Conversation, foldName, statusConversation } from "../conversation";
import { cutText } from "../cut";
import type { LogEntry } from "../entry";
import { PRIVATE_MARK } from "../lines";
import type { Utterance } from "./grammar";

/** Where imported lines go. */
export interface Setting {
  origin: Origin;
  conversation: Conversation;
}

export function settingOf(origin: Origin, kind: Place["kind"], name: string): Setting {
  return { origin, conversation: { origin: origin.id, key: foldName(name), kind, name } };
}

/** The reverse of `labelOf`. */
export function settingOfLabel(label: string): Setting | undefined {
  const [, id, name] = /^([^/]*)\/(.*)$/s.exec(label) ?? [];
  if (id === undefined) return undefined;
  const origin: Origin = { kind: "local", id };
  if (!name) return { origin, conversation: statusConversation(id) };
  const isPrivate = name.endsWith(PRIVATE_MARK);
  return settingOf(origin, isPrivate ? "private" : "channel", isPrivate ? name.slice(0, -PRIVATE_MARK.length) : name);
}

/** With the names that a live IRC connection gives, so that a listener's templates work alike in a preview. */
function dataOf({ name, nick, text = "", data }: Extract<Utterance, { kind: "event" }>, channel: string): JsonRecord {
  if (name === "nick") return { old: nick, ...data };
  if (name === "kick") return { channel, by: nick, reason: text, ...data };
  if (name === "topic") return { channel, topic: text };
  if (name === "mode") return { target: channel, modes: text };
  return name === "join" ? { channel } : { channel, reason: text };
}

/** Its id is left for the log to give. */
export function entryOf(utterance: Utterance, time: number, { origin, conversation }: Setting): LogEntry {
  const whole = utterance.text ?? "";
  const what = cutText(whole);
  const common = { id: 0, time, conversation, imported: true as const, ...(what !== whole && { cut: true as const }) };
  if (utterance.kind === "status") return { kind: "status", ...common, level: "info", text: what };
  const { nick } = utterance;
  const { kind, name, key } = conversation;
  const who: Sender = { nick, key: foldName(nick), address: nick };
  const where: Place = { kind: kind === "private" ? kind : "channel", name, key, address: name };
  const heard = { origin, who, where, what, when: time };
  if (utterance.kind === "event")
    return {
      kind: "event",
      ...common,
      stimulus: { kind: "event", name: utterance.name, data: dataOf(utterance, name), ...heard },
    };
  const { style } = utterance;
  return { kind: "message", ...common, stimulus: { kind: "message", ...heard, ...(style && { style }) } };
}
