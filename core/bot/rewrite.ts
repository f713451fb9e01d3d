import type { JsonRecord } from "../json";
import { readBot, readTree } from "./read";
import { isJsonText } from "./read-data";
import { sameData } from "./same-data";
import type { Bot } from "./schema";
import { botShape } from "./shape";
import { ordered, writeBot } from "./write";
import { patchText } from "./yaml/patch";
import { keyOf, type Node, normalized } from "./yaml/tree";

/**
 * `bot` as a new version of the file `oldText`, in its format and with its line ends. What did not change keeps its
 * comments, anchors and layout. Where that cannot be done, the bot is written afresh: it always reads back as `bot`.
 */
export function rewriteBot(oldText: string, bot: Bot): string {
  const text = normalized(oldText);
  const shape = botShape();
  const old = readTree(text);
  const before = old.bot && ordered(old.bot, shape);
  const after = ordered(bot, shape) as JsonRecord;
  if (sameData(before, after, "counts")) return oldText;
  const patched = isJsonText(text)
    ? rewriteJson(text, old.root, after)
    : before && old.root && patchText(text, old.root, { before, after, spot: { shape, path: [] } });
  const written =
    patched && readsAs(patched, bot) ? patched : writeBot(bot, { format: isJsonText(text) ? "json" : "yaml" });
  return written.replaceAll("\n", lineEndOf(oldText));
}

function lineEndOf(text: string): string {
  if (text.includes("\r\n")) return "\r\n";
  return text.includes("\r") && !text.includes("\n") ? "\r" : "\n";
}

function rewriteJson(text: string, root: Node | undefined, data: JsonRecord): string {
  const hint = root?.kind === "map" ? root.pairs.find((pair) => keyOf(pair) === "$schema")?.value : undefined;
  const indent = /^\s*\{\n([ \t]+)/.exec(text)?.[1] ?? 2;
  return `${JSON.stringify({ $schema: hint?.kind === "scalar" ? hint.text : undefined, ...data }, null, indent)}\n`;
}

function readsAs(text: string, bot: Bot): boolean {
  const read = readBot(text).bot;
  // Reading tidies a bot that was put together in code: a number in place of a reply becomes text.
  return read !== undefined && (sameData(read, bot) || sameData(read, readBot(writeBot(bot)).bot));
}
