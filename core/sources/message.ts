import type { Message } from "../message";
import type { SourceItem } from "./source";

/** An item as the bot hears it. One without a date, or dated in the future, happens now. */
export function messageOf(id: string, { what, who = id, where = id, when, item }: SourceItem, now: number): Message {
  return {
    kind: "message",
    origin: { kind: "source", id },
    who: { nick: who, key: who.toLowerCase(), address: who },
    what,
    where: { kind: "channel", name: where, key: where.toLowerCase(), address: where },
    when: Math.min(when ?? now, now),
    item,
  };
}
