import { ircLineParser } from "irc-framework";
import type { JsonRecord } from "../../../core/json";
import type { ChatEvent, Message, Origin, Place, Sender } from "../../../core/message";
import type { Accounts } from "./accounts";
import { MASK } from "./mask";
import type { Members } from "./members";
import { CTCP } from "./speech";
import type { Line, Wire } from "./wire";

/** Puts a line in the bot's terms. It has to see the line before `members` does, while a leaver is still known. */
export interface Translator {
  /** The message or event that the line is, if any. */
  stimulus(line: Line): Message | ChatEvent | undefined;
  raw(line: Line): ChatEvent;
}

type Details = Pick<ChatEvent, "name" | "what" | "data"> & { channel?: string };

const ACTION = new RegExp(`^${CTCP}ACTION(?: (.*?))?${CTCP}?$`, "is");

export function createTranslator(wire: Wire, members: Members, accounts: Accounts): Translator {
  const { host, network, fold } = wire;
  const origin = (): Origin => ({ kind: "irc", id: host.id, nick: wire.self.nick });
  const bare = (target: string): string => network.extractTargetGroup(target)?.target ?? target;

  function senderOf(line: Line, channel?: string): Sender {
    const nick = line.command === "NICK" ? (line.params[0] ?? "") : line.nick;
    const account = accounts.of(line);
    const rank = channel && members.rankOf(channel, line.nick);
    const person = { nick, key: fold(nick), address: nick, user: line.ident, host: line.hostname };
    return { ...person, ...(account && { account }), ...(rank && { rank }) };
  }

  /** A reply to `@#ops` goes to `@#ops`, not to everyone in `#ops`. */
  function channelAt(address: string): Place | undefined {
    const name = members.isIn(address) ? address : bare(address);
    return network.isChannelName(name) ? { kind: "channel", name, key: fold(name), address } : undefined;
  }

  function message(line: Line): Message | undefined {
    const [target = "", text] = line.params;
    if (!line.nick || text === undefined) return undefined;
    const action = ACTION.exec(text);
    if (text.startsWith(CTCP) && !action) return undefined;
    const channel = channelAt(target);
    // What is addressed to neither is an operator's broadcast, which is no more to be answered than a notice.
    const broadcast = !channel && !wire.same(target, wire.self.nick);
    const style = line.command === "NOTICE" || broadcast ? "notice" : action && "action";
    const who = senderOf(line, channel?.name);
    const where = channel ?? { kind: "private", name: who.nick, key: who.key, address: who.address };
    const what = action ? (action[1] ?? "") : text;
    return { kind: "message", origin: origin(), who, what, where, when: host.clock.now(), ...(style && { style }) };
  }

  function modeDetails([target = "", modes = "", ...params]: string[]): Details {
    const changes = wire
      .modes(modes, params)
      .map(({ mode, param }) => ({ mode, argument: param && mode.endsWith("k") ? MASK : (param ?? null) }));
    const what = [modes, ...changes.flatMap(({ argument }) => argument ?? [])].join(" ");
    return { name: "mode", channel: target, what, data: { target, modes: what, changes } };
  }

  function detailsOf({ command, nick, params }: Line): Details | undefined {
    const [first = "", second = "", third = ""] = params;
    switch (command) {
      case "JOIN":
        return { name: "join", channel: first, data: { channel: first } };
      case "PART":
        return { name: "part", channel: first, what: second, data: { channel: first, reason: second } };
      case "KICK": {
        const self = wire.same(second, wire.self.nick);
        return {
          name: "kick",
          channel: first,
          what: third,
          data: { channel: first, kicked: second, by: nick, reason: third, self },
        };
      }
      case "TOPIC":
        return { name: "topic", channel: first, what: second, data: { channel: first, topic: second } };
      case "QUIT":
        return { name: "quit", what: first, ...everywhere(nick, { reason: first }) };
      case "NICK":
        return { name: "nick", ...everywhere(nick, { old: nick, new: first }) };
      case "INVITE":
        return wire.same(first, wire.self.nick) ? { name: "invite", data: { channel: second } } : undefined;
      case "MODE":
        return modeDetails(params);
      default:
        return undefined;
    }
  }

  /** One event for all the channels shared with the bot. Replies go to the first. */
  function everywhere(nick: string, data: JsonRecord): Pick<Details, "channel" | "data"> {
    const channels = members.channelsOf(nick);
    return { channel: channels[0], data: { ...data, channels } };
  }

  function event(line: Line, { channel, ...details }: Details): ChatEvent {
    const where = channel === undefined ? undefined : channelAt(channel);
    const who = line.nick ? senderOf(line, where?.name) : undefined;
    return { kind: "event", origin: origin(), who, where, when: host.clock.now(), ...details };
  }

  return {
    stimulus(line) {
      if (line.command === "PRIVMSG" || line.command === "NOTICE") return message(line);
      const details = detailsOf(line);
      return details && event(line, details);
    },
    raw(line) {
      const { command } = line;
      const { params } = line.masked.includes(MASK) ? ircLineParser(line.masked) : line;
      const channel = params.slice(0, 3).find((param) => members.isIn(bare(param)));
      const data = { command, params, from: line.nick || line.hostname, line: line.masked };
      return event(line, { name: "raw", channel, what: params.at(-1), data });
    },
  };
}
