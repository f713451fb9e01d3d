import type { Place } from "../../message";
import { DATE_IN_NAME, readStamp, type Timeline } from "./dates";
import { entryOf, settingOf } from "./entries";
import { readUtterance, type Utterance } from "./grammar";
import type { Entries, Skip } from "./source";
import type { ImportOptions, LogFormat } from "./types";

const DATE_HEADER = /^(?:--- (?:Log opened|Day changed)|\*{4} BEGIN LOGGING AT|Session (?:Start|Time):) (.{1,80})$/;
const OTHER_HEADER = /^(?:--- Log closed|\*{4} ENDING LOGGING AT|Session (?:Close|Ident):) /;
/** HexChat translates its headers. */
const TRANSLATED_HEADER = /^\*{4} (.{1,120})$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: WeeChat can log them, and a terminal's copy has them
const TERMINAL_COLOURS = /\x1b\[[\d;]*m/g;
const LINES_FOR_CHANNEL = 500;

function channelJoinedIn(lines: string[], format: LogFormat): string | undefined {
  for (const line of lines.slice(0, LINES_FOR_CHANNEL)) {
    const utterance = readUtterance(readStamp(line)?.rest ?? line, format);
    if (utterance?.kind === "event" && utterance.channel) return utterance.channel;
  }
  return undefined;
}

/** Unless it is sure to be private it is a channel, since in private every line would count as meant for the bot. */
function placeOf(path: string, lines: string[], format: LogFormat): Pick<Place, "kind" | "name"> {
  const [file = "", folder = ""] = path.split(/[/\\]/).reverse();
  const stem = file
    .replace(/\.(log|txt|weechatlog)$/i, "")
    .replace(DATE_IN_NAME, "")
    .replace(/^[-_. ]+|[-_. ]+$/g, "");
  const channel = /#[^\s,]*/.exec(stem)?.[0] ?? (folder.startsWith("#") ? folder : channelJoinedIn(lines, format));
  if (channel) return { kind: "channel", name: channel };
  const person = format === "WeeChat" ? /^irc\.(?!server\.)[^.]+\.(.+)$/.exec(stem)?.[1] : undefined;
  return person ? { kind: "private", name: person } : { kind: "channel", name: `#${stem || "imported"}` };
}

/** Reads the log of an IRC client or bouncer: one conversation, a line an entry. */
export function* readClientLog(
  lines: string[],
  format: LogFormat,
  options: ImportOptions,
  timeline: Timeline,
  skip: Skip,
): Entries {
  const { kind, name } = options.where ?? placeOf(options.name, lines, format);
  const setting = settingOf(options.origin ?? { kind: "local", id: "" }, kind, name);
  /** Lines without a time take that of the line before, or at the very start that of the line after. */
  const waiting: Array<{ index: number; utterance: Utterance }> = [];
  let time: number | undefined;
  for (const [index, whole] of lines.entries()) {
    const line = whole.replace(TERMINAL_COLOURS, "").replaceAll("\u00a0", " ").trim();
    if (!line || OTHER_HEADER.test(line)) continue;
    const header = DATE_HEADER.exec(line) ?? TRANSLATED_HEADER.exec(line);
    if (header && timeline.setDate(header[1] ?? "")) continue;
    const stamp = readStamp(line);
    const utterance = stamp ? readUtterance(stamp.rest, format) : readUtterance(line, "plain");
    const stamped = stamp && timeline.timeOf(stamp);
    // Without a time, only a message or the `===` of a plain log is more than chance.
    if (!utterance || (stamp ? stamped === undefined : !/^(<|===)/.test(line))) {
      skip(index, whole);
      continue;
    }
    waiting.push({ index, utterance });
    time = stamped ?? time;
    if (time === undefined) continue;
    for (const { utterance } of waiting.splice(0))
      yield { entry: entryOf(utterance, time, setting), share: index / lines.length };
  }
  const midnight = waiting.some(({ utterance }) => utterance.kind === "message")
    ? timeline.timeOf({ seconds: 0, rest: "" })
    : undefined;
  for (const { index, utterance } of waiting) {
    if (midnight === undefined) skip(index, lines[index] ?? "");
    else yield { entry: entryOf(utterance, midnight, setting), share: index / lines.length };
  }
}
