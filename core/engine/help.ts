import { prefixOf } from "../bot/defaults";
import type { Listener } from "../bot/schema";
import { withoutPrefix } from "../language/command";
import { stripFormatting } from "../language/formatting";
import type { Situation } from "../matching/matcher";
import type { Message } from "../message";
import { excerpt } from "../templates/show";
import type { Program } from "./engine";

/** So that the overview fits one line of IRC. */
const OVERVIEW_LENGTH = 300;
const MOST_DETAILS = 4;

/** The words after “help”, if this message asks the bot for help. */
function topicOf({ bot, matcher }: Program, message: Message): string | undefined {
  if (bot.help === false || !/help/i.test(message.what) || !matcher.isAddressed(message)) return undefined;
  const found = /^help(?: (.*))?$/i.exec(
    stripFormatting(matcher.bodyOf(message))
      .slice(0, 80)
      .replace(/[\s.!?]+$/, "")
      .replace(/\s+/g, " "),
  );
  return found ? (found[1] ?? "").replace(prefixOf(bot), "").toLowerCase() : undefined;
}

function patternsOf({ commands = [], phrases = [], exact = [], examples = [] }: Listener): string[] {
  return [...commands, ...phrases, ...exact, ...examples];
}

/** What to type for a listener, the plainest way first. */
function usagesOf({ bot, matcher }: Program, listener: Listener, most: number): string[] {
  const { commands = [], phrases = [], exact = [], examples = [] } = listener;
  const prefix = listener.prefix === false ? "" : prefixOf(bot);
  const sentences = [...phrases.slice(0, most).flatMap((phrase) => matcher.samples(phrase, 1)), ...exact, ...examples];
  return [
    ...commands
      .map((command) => command.trim().replace(/(?<=^|\s):([^\s:]+)(?::\S+)?/g, "<$1>"))
      .map((usage) => prefix + withoutPrefix(usage, prefix)),
    ...sentences.slice(0, most).map((sentence) => `“${excerpt(sentence)}”`),
  ].slice(0, most);
}

function overview(program: Program, listeners: Listener[]): string {
  const usages = new Set<string>();
  let shown = 0;
  for (const listener of listeners) {
    const [usage = listener.id] = usagesOf(program, listener, 1);
    if (shown > 0 && [...usages, usage].join(", ").length > OVERVIEW_LENGTH) break;
    usages.add(usage);
    shown++;
  }
  if (shown === 0) return "There is nothing that I can do for you here.";
  const more = listeners.length > shown ? ` and ${listeners.length - shown} more` : "";
  return `I understand ${[...usages].join(", ")}${more}. Say “${prefixOf(program.bot)}help” and a word for details.`;
}

function details(program: Program, listeners: Listener[]): string {
  const lines = listeners.slice(0, MOST_DETAILS).map((listener) => {
    const usages = usagesOf(program, listener, 3).join(" or ") || listener.id;
    return listener.description ? `${usages}: ${excerpt(listener.description, 200)}` : usages;
  });
  const more = listeners.length - lines.length;
  return [...lines, ...(more > 0 ? [`…and ${more} more.`] : [])].join("\n");
}

function isAbout(listener: Listener, topic: string): boolean {
  const words = [listener.id, listener.group, listener.description, ...patternsOf(listener)].join(" ").toLowerCase();
  return ` ${words.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")}`.includes(` ${topic.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")}`);
}

/** The built-in help, made from the listeners that the asker may use. “help me move house” does not ask for it. */
export function helpFor(
  program: Program,
  message: Message,
  situationOf: () => Situation,
): { topic: string; text: string } | undefined {
  const topic = topicOf(program, message);
  if (topic === undefined) return undefined;
  const { entered, hold } = situationOf();
  // A listener that is cooling down is still something that the bot can do.
  const situation: Situation = {
    entered,
    hold: (listener) => (hold(listener)?.kind === "switched-off" ? { kind: "switched-off" } : undefined),
  };
  const usable = program.bot.listeners.filter(
    (listener) =>
      !listener.hidden &&
      (patternsOf(listener).length > 0 || (listener.description && listener.regex?.length)) &&
      (!topic || isAbout(listener, topic)) &&
      !situation.hold(listener) &&
      program.matcher.admits(listener, message, situation),
  );
  if (!topic) return { topic, text: overview(program, usable) };
  return usable.length > 0 ? { topic, text: details(program, usable) } : undefined;
}
