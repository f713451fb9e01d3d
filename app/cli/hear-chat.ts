import { clearLine, createInterface, cursorTo } from "node:readline";
import type { Effect, Rehearsal } from "../../core/engine/rehearsal";
import { reasonOf } from "../../core/problem";
import type { Cue } from "../../core/saved-tests/schema";
import { describeCommand } from "../../main/headless/wording";
import { readLines } from "./lines";
import { replyOf, wordsOfReply } from "./replies";
import { print, warn } from "./terminal";

/** A timer cannot wait for weeks, and a laptop may sleep meanwhile. */
const LONGEST_NAP = 60_000;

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

  async function play(cue: Cue): Promise<void> {
    try {
      const { decision, effects } = await rehearsal.cue(cue);
      if (terminal) cursorTo(output, 0) && clearLine(output, 0);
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
    if (wait !== undefined) timer = setTimeout(play, Math.min(wait, LONGEST_NAP), { wait: "0s" });
  }

  if (terminal) warn("Say something to the bot. Ctrl+D ends the chat.");
  terminal?.prompt();
  for await (const arrived of terminal ?? readLines(input)) {
    for (const text of [arrived].flat()) await play(text.trim() === "" ? { wait: "0s" } : { ...speaker, text });
    if (output.destroyed) break;
  }
  clearTimeout(timer);
  if (terminal) print("");
}
