import type { Sender } from "../../../core/message";
import { createBucket } from "../bucket";
import { CTCP, roomAfter } from "./speech";
import { oneLine } from "./split";
import type { Line, Wire } from "./wire";

const REQUEST = new RegExp(`^${CTCP}(VERSION|PING|CLIENTINFO)( [^${CTCP}]*)?${CTCP}?$`, "i");
const ANSWERS = new Map([
  ["VERSION", "Earshot"],
  ["CLIENTINFO", "ACTION CLIENTINFO PING VERSION"],
]);
/** Past this, requests go unanswered, so that they cannot use up the bot's own lines. */
const PACE = { burst: 4, perSecond: 0.25 };

export function createCtcpResponder(wire: Wire): (line: Line, who: Sender) => void {
  const { host } = wire;
  const bucket = createBucket(() => PACE);
  return (line, who) => {
    const [, name, argument = ""] = (line.command === "PRIVMSG" && REQUEST.exec(line.text)) || [];
    if (!name || !host.admits(who) || bucket.wait(host.clock.now()) > 0) return;
    bucket.take(host.clock.now());
    const head = `NOTICE ${who.address} :${CTCP}${name.toUpperCase()}`;
    const answer = oneLine(ANSWERS.get(name.toUpperCase()) ?? argument.slice(1), roomAfter(wire, `${head} ${CTCP}`));
    wire.inTurn(() => wire.write(`${head}${answer && " "}${answer}${CTCP}`), who.address);
  };
}
