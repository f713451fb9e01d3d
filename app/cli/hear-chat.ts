import { createInterface } from "node:readline";
import type { Effect, Rehearsal } from "../../core/engine/rehearsal";
import { reasonOf } from "../../core/problem";
import type { Cue } from "../../core/saved-tests/schema";
import { describeCommand } from "../../main/headless/wording";
import { readLines, TOO_LONG } from "./lines";
import { replyOf, wordsOfReply } from "./replies";
import { print, warn } from "./terminal";

/** A timer cannot wait for weeks, and a laptop may sleep meanwhile. */
const LONGEST_NAP = 60_000;
const WIPE_LINE = "\r\x1b[K";
/** Only brings the bot's clock up to date. */
const NO_WORD: Cue = { wait: "0s" };

/** Only what the bot says goes to standard output. */
function show(effect: Effect, place: string): void {
  if (effect.kind === "speech") wordsOfReply(replyOf(effect.speech, undefined), place).split("\n").forEach(print);
  else if (effect.kind === "command") warn(`(Would ${describeCommand(effect.account, effect.command)})`);
  else warn(`(${effect.note.kind === "failed" ? "Failed: " : ""}${effect.note.text})`);
}

export async function hearChat(rehearsal: Rehearsal, speaker: Pick<Cue, "who" | "where">): Promise<void> {
  const { stdin: input, stdout: output } = process;
  const terminal = input.isTTY && output.isTTY ? createInterface({ input, output }) : undefined;
  const place = speaker.where ?? speaker.who ?? "you";
  let timer: NodeJS.Timeout | undefined;
  let stillRead = true;
  output.once("error", () => {
    stillRead = false;
  });

  async function play(cue: Cue): Promise<void> {
    try {
      const { decision, effects } = await rehearsal.cue(cue);
      if (terminal) output.write(WIPE_LINE);
      for (const effect of effects) show(effect, place);
      if (decision?.refusal) warn(`(${decision.refusal})`);
      else if (terminal && decision && effects.length === 0) warn("(No answer.)");
    } catch (error) {
      warn(reasonOf(error));
    }
    terminal?.prompt(true);
    // Reminders and questions that time out come due while nobody types.
    clearTimeout(timer);
    const wait = rehearsal.untilNext();
    if (wait !== undefined) timer = setTimeout(play, Math.min(wait, LONGEST_NAP), NO_WORD);
  }

  if (terminal) warn("Say something to the bot. Ctrl+D ends the chat.");
  terminal?.prompt();
  for await (const arrived of terminal ?? readLines(input)) {
    for (const text of [arrived].flat()) {
      if (text === undefined) warn(TOO_LONG);
      await play(text?.trim() ? { ...speaker, text } : NO_WORD);
    }
    if (!stillRead) break;
  }
  clearTimeout(timer);
  if (terminal) print("");
}
