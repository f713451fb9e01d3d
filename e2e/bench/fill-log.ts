import { setImmediate as nextTurn } from "node:timers/promises";
import type { ManualClock } from "../../core/clock";
import type { Match } from "../../core/matching/matcher";
import type { Message } from "../../core/message";
import type { Log } from "../../main/log/open-log";

const BURST = 500;

/** Twenty channels. One message in ten is answered by one of 1,000 listeners, and one in fifty goes unanswered. */
function record({ recorder }: Log, message: Message, index: number): void {
  const name = `#room${index % 20}`;
  const where = { kind: "channel", name, key: name, address: name } as const;
  const origin = { kind: "irc", id: "libera", nick: "dewey" } as const;
  const tag = recorder.heard({ ...message, origin, where });
  const listener = `listener-${Math.floor(index / 10) % 1000}`;
  const match: Match = { listener: { id: listener }, trigger: "phrases", index: 0, values: {}, words: 1, marks: [] };
  const matches = index % 10 === 0 ? [match] : [];
  recorder.decided(
    tag,
    { matches, running: matches.length, circumstances: {} },
    1,
    index % 10 === 0 || index % 50 === 1,
  );
  if (index % 10 === 0)
    recorder.said({ account: "libera", to: name, text: "Try that." }, "dewey", { listener, tag })({ kind: "sent" });
}

/** Records so many messages, going round `chat`, while the log's clock moves on by `span`. */
export async function fillLog(
  log: Log,
  clock: ManualClock,
  { chat, messages, span }: { chat: Message[]; messages: number; span: number },
): Promise<void> {
  const start = clock.now();
  for (let index = 0; index < messages; index++) {
    if (index % BURST === 0) await nextTurn().then(() => clock.moveTo(start + Math.floor((span * index) / messages)));
    record(log, { ...(chat[index % chat.length] as Message), when: clock.now() }, index);
  }
}
