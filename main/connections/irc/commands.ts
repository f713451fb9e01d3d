import { nickMistake } from "../../../core/accounts/check-irc";
import { channelMistake, channelNamed, isNick, isParameter } from "../../../core/accounts/irc-names";
import type { ChatCommand } from "../../../core/chat";
import { refusalIn } from "./refusals";
import type { Session } from "./session";
import { roomAfter } from "./speech";
import { oneLine } from "./split";
import { failureOf } from "./standard-replies";
import type { Wire } from "./wire";
import type { Wishes } from "./wishes";

const PATIENCE = 5 * 60_000;
/** These refusals name a mode's letter, or nothing, rather than the channel. */
const ABOUT_THE_COMMAND = /^(421|461|472|481|501|502|97[24])$/;

/** Resolves once the server has carried the command out. Rejects in plain words. */
export async function perform(session: Session, wishes: Wishes, command: ChatCommand): Promise<void> {
  const { wire, joins } = session;
  const withText = (head: string, text = ""): string => `${head} :${oneLine(text, roomAfter(wire, `${head} :`))}`;
  switch (command.kind) {
    case "join":
      return join(session, wishes, channelIn(command), command.key || undefined);
    case "part": {
      const channel = channelIn(command);
      const wanted = wishes.channels().some((name) => wire.same(name, channel));
      wishes.part(channel);
      if (wanted && !session.members.isIn(channel)) return joins.refresh();
      return order(wire, withText(`PART ${channel}`, command.reason), channel);
    }
    case "topic":
      return order(wire, withText(`TOPIC ${channelIn(command)}`, command.text), channelIn(command));
    case "kick": {
      const [channel, nick] = [channelIn(command), word(command.nick, "a nick")];
      return order(wire, withText(`KICK ${channel} ${nick}`, command.reason || wire.self.nick), channel, nick);
    }
    case "mode": {
      const target = wire.same(command.channel.trim(), wire.self.nick) ? wire.self.nick : channelIn(command);
      const words = [command.mode, ...command.args].flatMap((text) => text.split(" ")).filter(Boolean);
      if (!/^[+-]?[a-z][a-z+-]*$/i.test(words[0] ?? "")) throw new Error("A mode looks like +o or -m.");
      return order(
        wire,
        `MODE ${target} ${words.map((text) => word(text, "part of a mode")).join(" ")}`,
        target,
        ...words,
      );
    }
    case "nick":
      return rename(session, wishes, command.nick.trim());
    case "status": {
      const here = command.show === "online" || command.show === "chat";
      return order(wire, here ? "AWAY" : withText("AWAY", command.text || "Away"), wire.self.nick);
    }
    case "add-contact":
    case "edit-contact":
    case "remove-contact":
    case "answer-request":
      throw new Error("IRC has no contact list. This works only on an XMPP account.");
  }
}

export async function join(session: Session, wishes: Wishes, channel: string, key?: string): Promise<void> {
  const takeBack = wishes.join(channel, key);
  try {
    await session.joins.join(channel);
  } catch (error) {
    // Unless a login or a new connection is still to come, asking again and again would get the same answer.
    if (!session.loginPending() && !session.wire.ended()) {
      takeBack();
      session.joins.refresh();
    }
    throw error;
  }
}

async function rename(session: Session, wishes: Wishes, nick: string): Promise<void> {
  if (!isNick(nick)) throw new Error(nickMistake(nick));
  const before = wishes.nick();
  // First, or the old nick would be taken back the moment that it is free.
  wishes.setNick(nick);
  try {
    await order(session.wire, `NICK ${nick}`, nick);
  } catch (error) {
    wishes.setNick(before);
    throw error;
  } finally {
    session.refresh();
  }
}

function channelIn({ channel }: { channel: string }): string {
  const mistake = channelMistake(channel);
  if (mistake) throw new Error(mistake);
  return channelNamed(channel);
}

function word(text: string, what: string): string {
  if (!isParameter(text.trim())) throw new Error(`${JSON.stringify(text.slice(0, 60))} cannot be ${what} on IRC.`);
  return text.trim();
}

/** Sends a command in its turn among the replies to `to`, and listens for a refusal that names it or `others`. */
function order(wire: Wire, command: string, to: string, ...others: string[]): Promise<void> {
  if (Buffer.byteLength(command) > roomAfter(wire, "")) throw new Error("The command is too long for one line of IRC.");
  return new Promise((resolve, reject) => {
    let settled = false;
    const settle = (reason?: string): void => {
      settled = true;
      for (const cancel of cancels) cancel();
      if (reason) reject(new Error(reason));
      else resolve();
    };
    const cancels = [
      wire.onEnd(({ reason }) => settle(reason)),
      wire.after(PATIENCE, () => settle("The command waited five minutes for its turn, and was given up.")),
    ];
    wire.inTurn(() => {
      if (settled) return;
      wire.write(command);
      const isBeingAnswered = wire.sync(settle);
      const stop = wire.onLine((line) => {
        const named = [to, ...others].some((name) => wire.same(name, line.params[1]));
        // 404 is about something that the bot said there just before.
        const numeric = (named || ABOUT_THE_COMMAND.test(line.command)) && line.command !== "404";
        // A FAIL need name nothing but the command, so its place among the answers tells whose it is.
        const ours = line.command === "FAIL" ? failureOf(line, ...command.split(" ", 1)) && isBeingAnswered() : numeric;
        const refusal = ours && refusalIn(line);
        if (refusal) settle(refusal);
      });
      cancels.push(stop);
    }, to);
  });
}
