import type { Asked, InboxItem } from "../api/inbox";
import { explainDecision, type Program } from "../engine/engine";
import { isWatcher, withoutWatchers } from "../log/watchers";
import { cameClose } from "../matching/came-close";
import type { Situation } from "../matching/matcher";
import type { Message } from "../message";
import type { InboxGroup, Wording } from "./group";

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

/** A listener that lost for its context or for being off does not count: a new phrase would not help it. */
function closestTo(message: Message, program: Program): string | undefined {
  const { losers, nearMisses } = explainDecision(program, message, {});
  const alike = losers.filter((loser) => loser.cause === "unsure" && cameClose(loser));
  return withoutWatchers(program.bot, [...alike, ...nearMisses])[0]?.listener;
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
  const closest = closestTo(first.latest.stimulus, program);
  return [{ count, lastTime, wordings: [asked(first), ...others.map(asked)], closest }];
}
