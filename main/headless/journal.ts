import type { ConnectionState, RawLine } from "../../core/accounts/state";
import { isHeard, type LogEntry, listenersOf } from "../../core/log/entry";
import { lineOf, stampOf } from "../../core/log/lines";

/** What `earshot run` prints: one line for each thing that happens, with its time and its place. */
export interface Journal {
  tell(text: string): void;
  complain(text: string): void;
  logged(entries: LogEntry[]): void;
  stateChanged(account: string, state: ConnectionState, before: ConnectionState): void;
  raw(account: string, line: RawLine): void;
}

export interface JournalOptions {
  /** Also tell of chat that the bot had no part in. */
  verbose: boolean;
  now(): number;
  /** These two make the line harmless. */
  print(line: string): void;
  warn(line: string): void;
}

function joinedIn(state: ConnectionState): string[] {
  return state.kind === "online" ? state.places.filter(({ joined }) => joined).map(({ name }) => name) : [];
}

export function createJournal({ verbose, now, print, warn }: JournalOptions): Journal {
  const stamped = (text: string, time = now()): string => `${stampOf(time, "UTC")} ${text}`;

  function write(entry: LogEntry, text: string, to = print): void {
    const { origin, name } = entry.conversation;
    const place = [origin, name].filter(Boolean).join("/");
    to(stamped(place ? `${place} ${text}` : text, entry.time));
  }

  function logged(entry: LogEntry): void {
    if (isHeard(entry)) {
      const { decision, ignored } = entry;
      const outcome = ignored ?? decision?.refusal ?? listenersOf(entry).join(", ");
      const concerns = decision && (outcome || decision.addressed);
      if (concerns || verbose) write(entry, `${lineOf(entry)}${outcome ? `  [${outcome}]` : ""}`);
    } else if (entry.kind === "said") {
      // A speech is logged again once its fate is known.
      if (entry.delivery.kind !== "waiting") write(entry, lineOf(entry), entry.delivery.kind === "sent" ? print : warn);
    } else if (entry.kind === "note") {
      write(entry, `[${entry.cause.listener}] ${entry.text}`, entry.outcome === "failed" ? warn : print);
    } else {
      write(entry, entry.text, entry.level === "error" ? warn : print);
    }
  }

  return {
    tell: (text) => print(stamped(text)),
    complain: (text) => warn(stamped(text)),
    logged: (entries) => entries.forEach(logged),
    stateChanged(account, state, before) {
      const known = new Set(joinedIn(before));
      for (const name of joinedIn(state)) if (!known.has(name)) print(stamped(`${account} Joined ${name}.`));
    },
    raw: (account, { when, direction, text }) =>
      print(stamped(`${account} ${direction === "in" ? "<<" : ">>"} ${text}`, when)),
  };
}
