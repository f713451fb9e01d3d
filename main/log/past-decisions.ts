import type { PastDecision } from "../../core/api/log";
import { explainDecision, type Program } from "../../core/engine/engine";
import { turnOf } from "../../core/log/as-test";
import { senderOf } from "../../core/log/describe";
import { answersOf, type HeardEntry, isHeard } from "../../core/log/entry";
import { withoutWatchers } from "../../core/log/watchers";
import type { TestTurn } from "../../core/saved-tests/schema";
import type { HostedBot } from "../bots/hosted-bot";
import type { Log } from "./open-log";

const MOST_TURNS = 20;

function heardEntry(log: Log, id: number): HeardEntry {
  const entry = log.entry(id);
  if (!entry || !isHeard(entry)) throw new Error("That line is no longer in the log.");
  return entry;
}

export async function explainEntry({ data, publisher, draft }: HostedBot, id: number): Promise<PastDecision> {
  const { stimulus, decision, ignored } = heardEntry(data.log(), id);
  const program = await (decision ? publisher.programOf(decision.version) : draft.fullProgram());
  const body = stimulus.kind === "message" ? program.matcher.bodyOf(stimulus) : undefined;
  if (ignored || decision?.taken) return { body };
  return { body, explanation: explainDecision(program, stimulus, decision?.circumstances ?? {}) };
}

/** An answer to a question makes sense only after what led to the question. */
function exchangeEndingIn(log: Log, last: HeardEntry): HeardEntry[] {
  const taken = last.decision?.taken;
  if (taken?.by !== "question") return [last];
  const { entries } = log.page({
    conversation: last.conversation,
    person: senderOf(last)?.key,
    listener: taken.listener,
    before: last.id,
    limit: MOST_TURNS,
  });
  const earlier = entries.filter(isHeard);
  const opening = earlier.findLastIndex(({ decision }) => !decision?.taken);
  return [...earlier.slice(Math.max(opening, 0)), last];
}

function repliesTo(log: Log, { id }: HeardEntry): string[] {
  return log.causedBy(id).flatMap((entry) => (entry.kind === "said" ? entry.text : []));
}

/** An imported line has no answer on record, so its test expects the listener that the draft picks, or silence. */
export function testOf(log: Log, draft: Program, id: number): TestTurn[] {
  const last = heardEntry(log, id);
  const { bot } = draft;
  if (!last.decision) {
    const { winners } = explainDecision(draft, last.stimulus, {});
    const listener = withoutWatchers(bot, winners)[0]?.listener;
    return [turnOf(bot, last, listener === undefined ? { replies: [] } : { listener })];
  }
  return exchangeEndingIn(log, last).map((entry) =>
    turnOf(bot, entry, { listener: answersOf(entry)[0]?.listener, replies: repliesTo(log, entry) }),
  );
}
