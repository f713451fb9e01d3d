import type { Cancel } from "../../../core/clock";
import type { Members } from "./members";
import type { Line, Wire } from "./wire";

/** Which services account a sender is logged in to. Never out of date: when in doubt, the server is asked. */
export interface Accounts {
  /** The account of the line's sender; null for none, and undefined if that is not known. */
  of(line: Line): string | null | undefined;
  /** Asks the server. Calls back once, without an account if there is none or no answer in time. */
  lookUp(line: Line, callback: (account?: string) => void): void;
  read(line: Line): void;
}

interface Question {
  /** The `user@host` that spoke. An answer about another one is about the nick's next holder. */
  mask: string;
  confirmed: boolean;
  account?: string;
  callbacks: Array<(account?: string) => void>;
  cancel: Cancel;
}

const PATIENCE = 5000;
const MOST_QUESTIONS = 8;
const WHOX_TOKEN = "742";

export function createAccounts(wire: Wire, members: Members): Accounts {
  const { fold, network } = wire;
  /** Only for people whose logging out, renaming and leaving the server would report. */
  const known = new Map<string, string | null>();
  const questions = new Map<string, Question>();
  let unsent = 0;
  const has = (capability: string): boolean => network.cap.isEnabled(capability);
  const accountIn = (word: string | undefined): string | null => (!word || word === "*" || word === "0" ? null : word);

  function remember(nick: string, account: string | null): void {
    if (has("account-notify") && !has("account-tag") && members.channelsOf(nick).length > 0)
      known.set(fold(nick), account);
  }

  function close(nick: string, answered: boolean): void {
    const question = questions.get(fold(nick));
    if (!question) return;
    questions.delete(fold(nick));
    question.cancel();
    const sure = answered && question.confirmed;
    if (sure) remember(nick, question.account ?? null);
    for (const callback of question.callbacks) callback(sure ? question.account : undefined);
  }

  function ask(nick: string, mask: string): Question {
    const cancel = wire.after(PATIENCE, () => close(nick, false));
    const question = { mask, confirmed: false, callbacks: [], cancel };
    questions.set(fold(nick), question);
    unsent += 1;
    wire.inTurn(() => {
      unsent -= 1;
      if (questions.get(fold(nick)) !== question) return;
      wire.write(network.supports("WHOX") ? `WHO ${nick} %tuhna,${WHOX_TOKEN}` : `WHOIS ${nick}`);
    });
    return question;
  }

  function note(nick: string | undefined, facts: { mask?: string; account?: string | null }): void {
    const question = questions.get(fold(nick ?? ""));
    if (!question) return;
    if (facts.mask) question.confirmed = facts.mask === question.mask;
    if (facts.account) question.account = facts.account;
  }

  function readAnswer({ command, params }: Line): void {
    const [, first = "", second, third, fourth, fifth] = params;
    if (command === "311") note(first, { mask: `${second}@${third}` });
    else if (command === "330") note(first, { account: params.length > 3 ? second : undefined });
    else if (command === "354" && first === WHOX_TOKEN)
      note(fourth, { mask: `${second}@${third}`, account: accountIn(fifth) });
    else if (command === "318" || command === "315") close(first, true);
  }

  function left(nick: string): void {
    // When the bot itself leaves, it loses sight of many at once.
    const people = wire.same(nick, wire.self.nick) ? [...known.keys()] : [fold(nick)];
    for (const key of people) if (members.channelsOf(key).length === 0) known.delete(key);
  }

  function read(line: Line): void {
    const { command, nick, params } = line;
    if (command === "ACCOUNT") remember(nick, accountIn(params[0]));
    else if (command === "JOIN" && has("extended-join")) remember(nick, accountIn(params[1]));
    else if (command === "PART") left(nick);
    else if (command === "KICK") left(params[1] ?? "");
    else if (command === "CAP") known.clear();
    else if (command === "QUIT" || command === "NICK") {
      const account = known.get(fold(nick));
      known.delete(fold(nick));
      if (command === "NICK" && account !== undefined) remember(params[0] ?? "", account);
      close(nick, false);
    } else if (!nick) readAnswer(line);
  }

  wire.onEnd(() => {
    for (const nick of [...questions.keys()]) close(nick, false);
  });

  return {
    of({ command, nick, params, tags }) {
      if (typeof tags.account === "string" && has("account-tag")) return accountIn(tags.account);
      if (command === "JOIN" && has("extended-join")) return accountIn(params[1]);
      if (command === "ACCOUNT") return accountIn(params[0]);
      return has("account-tag") ? null : known.get(fold(nick));
    },
    lookUp({ nick, ident, hostname }, callback) {
      const mask = `${ident}@${hostname}`;
      const room = questions.size < MOST_QUESTIONS && unsent < MOST_QUESTIONS;
      // The server answers in order, so an answer still to come is no older than this line.
      const question = questions.get(fold(nick)) ?? (room ? ask(nick, mask) : undefined);
      if (question?.mask === mask) question.callbacks.push(callback);
      else callback();
    },
    read,
  };
}
