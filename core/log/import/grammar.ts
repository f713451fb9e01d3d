import type { JsonRecord } from "../../json";
import { stripFormatting } from "../../language/formatting";
import type { EventName } from "../../triggers/event-names";
import type { LogFormat } from "./types";

/** What a line says, less its time. */
export type Utterance =
  | { kind: "message"; nick: string; text: string; style?: "action" | "notice" }
  | { kind: "event"; name: EventName; nick: string; text?: string; data: JsonRecord; channel?: string }
  | { kind: "status"; text: string };

const MASK = String.raw`(?: [[(]\S*[\])])?`;
const REASON = String.raw`(?: [[(](?<text>.*)[\])])?`;
const CHANNEL = String.raw`(?: (?<channel>[#&]\S*))?`;
const LONGEST_NEWS = 2000;

const EVENT_LINES = (
  [
    ["join", String.raw`(?<nick>\S+)${MASK} has joined${CHANNEL}`],
    ["join", String.raw`Joins: (?<nick>\S+)${MASK}`],
    ["part", String.raw`(?<nick>\S+)${MASK} has left${CHANNEL}${REASON}`],
    ["part", String.raw`Parts: (?<nick>\S+)${MASK}${REASON}`],
    ["quit", String.raw`(?<nick>\S+)${MASK} has quit${REASON}`],
    ["quit", String.raw`Quits: (?<nick>\S+)${MASK}${REASON}`],
    ["nick", String.raw`(?<nick>\S+) is now known as (?<new>\S+)`],
    ["kick", String.raw`(?<kicked>\S+) was kicked(?: from (?<channel>\S+))? by (?<nick>\S+)${REASON}`],
    ["kick", String.raw`(?<nick>\S+) has kicked (?<kicked>\S+)(?: from (?<channel>\S+))?${REASON}`],
    [
      "topic",
      String.raw`(?<nick>\S+) (?:has )?change[ds] (?:the )?topic(?: (?:of|for) (?<channel>\S+))? to:? (?<text>.*)`,
    ],
    ["mode", String.raw`(?<nick>\S+) sets mode:? (?<text>.*)`],
    ["mode", String.raw`[Mm]ode[ /](?<channel>\S+) \[(?<text>.*)\] by (?<nick>\S+)`],
  ] as const
).map(([name, source]) => [name, new RegExp(`^${source}$`)] as const);

function readEvent(news: string): Utterance | undefined {
  if (news.length > LONGEST_NEWS) return undefined;
  const plain = stripFormatting(news).trim();
  for (const [name, pattern] of EVENT_LINES) {
    const { nick, text, channel, ...data } = pattern.exec(plain)?.groups ?? {};
    if (nick) return { kind: "event", name, nick, data, ...(text && { text }), ...(channel && { channel }) };
  }
  return undefined;
}

const readNews = (text: string): Utterance => readEvent(text) ?? { kind: "status", text };

function spoken(written: string, text = "", style?: "action" | "notice"): Utterance | undefined {
  const nick = stripFormatting(written)
    .trim()
    .replace(/^[~&@%+]+(?=.)/, "");
  return nick ? { kind: "message", nick, text, ...(style && { style }) } : undefined;
}

function readAction(text: string): Utterance | undefined {
  const [, nick = "", deed] = /^(\S+)(?: (.*))?$/s.exec(text) ?? [];
  return spoken(nick, deed, "action");
}

/** WeeChat writes a nick or an arrow, a tab, and the text. */
function readWeeChat(body: string): Utterance | undefined {
  const [, prefix, text = ""] = /^([^\t]*)(?:\t(.*))?$/s.exec(body) ?? [];
  const mark = prefix?.trim() ?? "";
  if (mark === "*") return readAction(text);
  if (!/^(-->|<--|--|=!=|)$/.test(mark))
    return /\s/.test(mark) && !text ? undefined : spoken(mark.replace(/^<(.*)>$/, "$1"), text);
  const [, nick, notice] = /^(?:Pv)?Notice\(([^)]{1,100})\)(?: -> \S+)?: (.*)$/s.exec(text) ?? [];
  return nick ? spoken(nick, notice, "notice") : readNews(text);
}

/** What follows the time in a line, or undefined if it makes no sense. */
export function readUtterance(body: string, format: LogFormat): Utterance | undefined {
  if (format === "WeeChat") return readWeeChat(body);
  const message = /^ *<([^>]{1,100})>(?:[ \t](.*))?$/s.exec(body);
  if (message) return spoken(message[1] ?? "", message[2]);
  const [, mark, text = ""] = /^ *(\*|\*\*\*|-!-|===|---?|-->|<--)[ \t](.*)$/s.exec(body) ?? [];
  if (mark === "*" && format === "HexChat") return readEvent(text) ?? readHexChatStar(text);
  if (mark === "*") return readAction(text);
  if (mark) return format === "Earshot text" ? { kind: "status", text } : readNews(text);
  const notice = /^-([^\s:/(]{1,100}?)(?:[:/(]\S{1,200})?-(?:[ \t](.*))?$/s.exec(body);
  return notice ? spoken(notice[1] ?? "", notice[2], "notice") : undefined;
}

const HEXCHAT_NEWS =
  /^(?:Now talking on |Topic for |Loaded log |Disconnected |Channel [#&]|You (?:are|have) |\S+ (?:gives|removes) (?:channel|voice)|\S+ (?:sets|removes) (?:ban|quiet|exempt|channel) )/;

/** HexChat puts the same star before its own news as before what people do. */
function readHexChatStar(text: string): Utterance | undefined {
  return HEXCHAT_NEWS.test(text) ? { kind: "status", text } : readAction(text);
}
