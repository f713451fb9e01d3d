import type { ChatEvent, Message } from "../../../core/message";
import { createAccounts } from "./accounts";
import { createCtcpResponder } from "./ctcp";
import { createHistoryFilter } from "./history";
import type { Members } from "./members";
import { createTranslator } from "./translate";
import type { Line, Wire } from "./wire";

type Heard = Message | ChatEvent;

/** Past this, lines are passed on without waiting for their sender's account. */
const MOST_HELD = 2000;
/** The senders of these can be asked about, and may give orders. */
const WORTH_ASKING = /^(PRIVMSG|INVITE|JOIN|KICK|TOPIC|MODE)$/;

/** Passes on what other people say and do, in order, each with what the server vouches for about its sender. */
export function listen(wire: Wire, members: Members, onHeard: (stimulus: Heard) => void): void {
  const accounts = createAccounts(wire, members);
  const translator = createTranslator(wire, members, accounts);
  const isHistory = createHistoryFilter(wire);
  const answerCtcp = createCtcpResponder(wire);
  const held: Array<{ stimuli: Heard[]; ready: boolean }> = [];

  function release(): void {
    while (held[0] && (held[0].ready || held.length > MOST_HELD)) held.shift()?.stimuli.forEach(onHeard);
  }

  function needsLookUp(line: Line): boolean {
    const unknown = line.nick !== "" && WORTH_ASKING.test(line.command) && accounts.of(line) === undefined;
    return unknown && (wire.host.needsAccounts?.() ?? true);
  }

  function hold(line: Line): void {
    const raw = translator.raw(line);
    const stimulus = translator.stimulus(line);
    const entry = { stimuli: stimulus ? [stimulus, raw] : [raw], ready: !stimulus || !needsLookUp(line) };
    held.push(entry);
    if (raw.who) answerCtcp(line, raw.who);
    if (entry.ready) return;
    accounts.lookUp(line, (account) => {
      for (const { who } of entry.stimuli) if (who && account) who.account = account;
      entry.ready = true;
      release();
    });
  }

  wire.onLine((line) => {
    if (isHistory(line)) return;
    if (!line.own) hold(line);
    members.read(line);
    accounts.read(line);
    release();
  });
}
