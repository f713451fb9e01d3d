import type { Account } from "../../core/accounts/account";
import { type Fold, isListed, refusalOf } from "../../core/accounts/senders";
import type { Speech } from "../../core/chat";
import type { Clock } from "../../core/clock";
import type { ChatEvent, Message, Sender } from "../../core/message";
import { relayed } from "./bridge";
import { type Bucket, createBucket, type Pace } from "./bucket";
import { createLoopDamper } from "./loops";
import { createRecent } from "./recent";

export interface GateOptions {
  clock: Clock;
  account(): Account;
  fold: Fold;
  /** How many replies are waiting in the outbox. */
  backlog(): number;
  onHeard(stimulus: Message | ChatEvent, ignored?: string): boolean;
}

/** Decides what the bot may act on, out of everything that a link hears. */
export interface Gate {
  hear(stimulus: Message | ChatEvent): void;
  admits(sender: Sender): boolean;
  spoke(speech: Speech): void;
  /** The key of the sender whom the bot is acting on at this very moment. */
  asker(): string | undefined;
}

/** What one sender can set off while replies are piling up. Without a backlog nobody is kept waiting, so none applies. */
const SHARE: Pace = { burst: 60, perSecond: 0.25 };
const BACKLOG = 10;
const REMEMBERED = 1000;

export function createGate({ clock, account, fold, backlog, onHeard }: GateOptions): Gate {
  const loops = createLoopDamper();
  const shares = createRecent<Bucket>(REMEMBERED);
  let asker: string | undefined;

  function unwrap(stimulus: Message | ChatEvent): Message | ChatEvent {
    if (stimulus.kind !== "message" || !isListed("bridges", account(), stimulus.who, fold)) return stimulus;
    return (!isListed("ignore", account(), stimulus.who, fold) && relayed(stimulus)) || stimulus;
  }

  function objection(stimulus: Message | ChatEvent, who: Sender): string | undefined {
    const refusal = refusalOf(account(), who, fold);
    if (refusal) return refusal;
    if (stimulus.kind === "message") {
      if (stimulus.style === "notice") return "Notices are never answered.";
      if (who.bridge && "nick" in stimulus.origin && fold(who.nick) === fold(stimulus.origin.nick))
        return "A bridge relayed the bot's own words.";
      if (loops.damps(stimulus, clock.now()))
        return `The bot and ${who.nick} seem to be answering each other in a loop.`;
    }
    const flooding = backlog() >= BACKLOG && shares.get(who.key)?.wait(clock.now());
    return flooding ? `${who.nick} is flooding the bot: they ask faster than it may answer.` : undefined;
  }

  function act(stimulus: Message | ChatEvent, who: Sender): void {
    const outer = asker;
    asker = who.key;
    try {
      if (!onHeard(stimulus)) return;
    } finally {
      asker = outer;
    }
    shares.set(who.key, shares.get(who.key) ?? createBucket(() => SHARE)).take(clock.now());
    if (stimulus.kind === "message") loops.acted(stimulus, clock.now());
  }

  return {
    hear(heard) {
      const stimulus = unwrap(heard);
      const { who } = stimulus;
      if (!who) return void onHeard(stimulus);
      const ignored = objection(stimulus, who);
      if (!ignored) act(stimulus, who);
      else if (stimulus.kind === "message" || stimulus.name !== "raw") onHeard(stimulus, ignored);
    },
    admits: (sender) => refusalOf(account(), sender, fold) === undefined,
    spoke: (speech) => loops.spoke(speech, clock.now()),
    asker: () => asker,
  };
}
