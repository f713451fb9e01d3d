import iconv from "iconv-lite";
import type { Mistake, Reading } from "../../core/api/files";
import type { FileProblem } from "../../core/bot/read";
import { rewriteBot } from "../../core/bot/rewrite";
import type { Bot } from "../../core/bot/schema";
import { type FileFormat, writeBot } from "../../core/bot/write";
import { runJob } from "../workers/job";
import { decodeText } from "./decode";
import { readBotBytes } from "./read-bot-file";

/** Below this many characters, the work takes about as long as starting a thread would. */
const LARGE = 100_000;
const NOT_ASCII = /\P{ASCII}/u;
const MARK = "\uFEFF";

/** A legacy encoding can only be guessed, so the first line that depends on the guess is shown. */
function doubtsOf(lines: string[], encoding: string | undefined): FileProblem[] {
  if (!encoding || encoding.startsWith("utf-")) return [];
  const index = lines.findIndex((line) => NOT_ASCII.test(line));
  const message = `This file does not say how its letters are stored, and was read as ${encoding}. If they look wrong here, save it as UTF-8.`;
  const column = (lines[index]?.search(NOT_ASCII) ?? 0) + 1;
  return index < 0 ? [] : [{ severity: "warning", path: [], message, line: index + 1, column }];
}

function read({ bytes }: { bytes: Uint8Array }): Reading {
  const { bot, problems, text = "", encoding } = readBotBytes(bytes);
  const lines = text.split(/\r\n?|\n/);
  const quoted = (problem: FileProblem): Mistake => ({ ...problem, excerpt: lines[problem.line - 1]?.slice(0, 300) });
  return { bot, problems: [...problems, ...doubtsOf(lines, encoding)].map(quoted) };
}

/** A file's next bytes, in its own encoding unless that cannot hold the new text, or would be taken for another. */
function rewrite({ bytes, bot }: { bytes: Uint8Array; bot: Bot }): Uint8Array {
  const { text, encoding } = decodeText(bytes);
  const next = rewriteBot(text, bot);
  if (next === text) return bytes;
  const marked = iconv.decode(Buffer.from(bytes.subarray(0, 4)), encoding, { stripBOM: false }).startsWith(MARK);
  const encoded = iconv.encode(marked ? MARK + next : next, encoding);
  return decodeText(encoded).text === next ? encoded : Buffer.from(next);
}

export const TASKS = {
  read,
  rewrite,
  write: ({ bot, format }: { bot: Bot; format: FileFormat }): string => writeBot(bot, { format }),
};

export type TaskName = keyof typeof TASKS;
type InputOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
type OutputOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

function isLarge({ bytes, bot }: { bytes?: Uint8Array; bot?: Bot }): boolean {
  return (bytes?.length ?? 0) > LARGE || (bot !== undefined && JSON.stringify(bot).length > LARGE);
}

/** Reads or writes a bot's text, on a thread of its own if the bot is large, so that live bots are not kept waiting. */
export async function runTask<Name extends TaskName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  if (isLarge(input)) return runJob("tasks", import.meta.url, { name, input });
  return TASKS[name](input as never) as OutputOf<Name>;
}
