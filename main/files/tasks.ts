import iconv from "iconv-lite";
import type { Mistake, Reading } from "../../core/api/files";
import type { FileProblem } from "../../core/bot/read";
import { rewriteBot } from "../../core/bot/rewrite";
import type { Bot } from "../../core/bot/schema";
import { type FileFormat, writeBot } from "../../core/bot/write";
import { decodeText } from "./decode";
import { readBotBytes } from "./read-bot-file";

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
