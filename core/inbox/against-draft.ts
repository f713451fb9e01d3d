import type { Asked, InboxItem } from "../api/inbox";
import { explainDecision, type Program } from "../engine/engine";
import { isWatcher } from "../log/watchers";
import type { Situation } from "../matching/matcher";
import type { Message } from "../message";
import type { InboxGroup, Wording } from "./group";

const MOST_NEAREST = 3;

const AT_REST: Situation = {
  entered: () => false,
  hold: ({ enabled }) => (enabled === false ? { kind: "switched-off" } : undefined),
};

/** Tells whether a draft would answer a message. The draft is compiled only if there is a message to ask about. */
export function answeredBy(program: () => Program): (message: Message) => boolean {
  return (message) =>
    program()
      .matcher.match(message, AT_REST)
      .some(({ trigger, listener }) => trigger !== "fallback" && !isWatcher(listener));
}

/** A listener that lost for its context or for being off is not among them: a new phrase would not help it. */
function nearestTo(message: Message, program: Program): string[] {
  const { losers, nearMisses } = explainDecision(program, message, {});
  const close = [...losers.filter(({ cause }) => cause === "unsure"), ...nearMisses];
  return [...new Set(close.map(({ listener }) => listener))].slice(0, MOST_NEAREST);
}

export function itemOf({ count, lastTime, wordings: [first, ...others] }: InboxGroup, program: Program): InboxItem[] {
  if (!first) return [];
  const asked = ({ key, count, latest: { id, stimulus } }: Wording): Asked => ({
    key,
    count,
    text: program.matcher.bodyOf(stimulus) || stimulus.what,
    who: stimulus.who.nick,
    entry: id,
  });
  const nearest = nearestTo(first.latest.stimulus, program);
  return [{ count, lastTime, wordings: [asked(first), ...others.map(asked)], nearest }];
}
