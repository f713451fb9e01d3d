import { createRehearsal } from "../engine/create-rehearsal";
import type { Program } from "../engine/engine";
import type { Turn } from "../engine/rehearsal";
import { reasonOf } from "../problem";
import { seededRandom } from "../random";
import type { Scripts } from "../scripts";
import type { SavedTest, TestTurn } from "./schema";

/** The time of a test until a turn sets it with `at`: a Monday. */
export const TEST_TIME = Date.parse("2026-01-05T12:00:00Z");

export interface TurnResult {
  /** The turn as it was saved, with what it expects. */
  expected: TestTurn;
  /** The listeners that ran, the winner first, and all that the bot said. */
  happened: { listeners: string[]; replies: string[] };
  /** In plain words. Absent when the turn went as expected. */
  difference?: string;
  /** The turn makes no sense, so the bot never heard it. */
  refused?: true;
}

export interface TestResult {
  name: string;
  passed: boolean;
  turns: TurnResult[];
}

/**
 * Runs a saved test in a memory of its own, with the same outcome every time. It performs no outside action.
 * `beforeTurn` lets the caller do other work in between, or break off by rejecting.
 */
export async function runSavedTest(
  program: Program,
  test: SavedTest,
  scripts: Scripts,
  beforeTurn?: () => Promise<void>,
): Promise<TestResult> {
  const rehearsal = createRehearsal(program, { scripts, now: () => TEST_TIME, random: seededRandom(1) });
  const turns: TurnResult[] = [];
  for (const expected of test.turns) {
    await beforeTurn?.();
    const { listener: _listener, replies: _replies, ...cue } = expected;
    try {
      turns.push(judge(program, expected, await rehearsal.cue(cue)));
    } catch (error) {
      turns.push({ expected, happened: { listeners: [], replies: [] }, difference: reasonOf(error), refused: true });
    }
  }
  return { name: test.name, passed: turns.every(({ difference }) => difference === undefined), turns };
}

function judge(program: Program, expected: TestTurn, { decision, effects }: Turn): TurnResult {
  const speeches = effects.filter((effect) => effect.kind === "speech");
  const ran = decision?.matches.slice(0, decision.running).map(({ listener }) => listener.id);
  const listeners = decision?.taken
    ? [decision.taken.listener]
    : (ran ?? [...new Set(effects.map(({ cause }) => cause.listener))]);
  const happened = { listeners, replies: speeches.map(({ speech }) => speech.text) };
  const said = speeches.map(({ speech, others = [] }) => [speech.text, ...others]);
  const differences = [
    listenerDifference(program, expected.listener, listeners),
    replyDifference(expected.replies, said),
  ].filter(Boolean);
  if (differences.length === 0) return { expected, happened };
  const failures = effects.flatMap((effect) =>
    effect.kind === "note" && effect.note.kind === "failed" ? effect.note.text : [],
  );
  return { expected, happened, difference: [...differences, decision?.refusal, failures[0]].filter(Boolean).join(" ") };
}

function listenerDifference({ bot, broken }: Program, expected: string | undefined, ran: string[]): string | undefined {
  if (!expected || ran.includes(expected)) return undefined;
  const difference = `The listener “${expected}” should have answered, but ${ran.length > 0 ? `“${ran[0]}”` : "none"} did.`;
  const listener = bot.listeners.find(({ id }) => id === expected);
  if (!listener) return expected === "help" ? difference : `${difference} The bot has no such listener.`;
  if (broken.has(listener)) return `${difference} It is off because it has a problem.`;
  return listener.enabled === false ? `${difference} It is switched off.` : difference;
}

/** `said` has, for each reply, its text and then the texts that chance could have picked instead. */
function replyDifference(replies: string[] | undefined, said: string[][]): string | undefined {
  if (!replies) return undefined;
  for (let index = 0; index < Math.max(replies.length, said.length); index++) {
    const wanted = replies[index]?.trim();
    const texts = said[index];
    if (wanted !== undefined && texts?.includes(wanted)) continue;
    const [text] = texts ?? [];
    if (wanted === undefined) return `Expected ${index > 0 ? "nothing more" : "silence"}, but the bot said “${text}”.`;
    return `Expected “${wanted}”, but the bot said ${text === undefined ? `nothing${index > 0 ? " more" : ""}` : `“${text}”`}.`;
  }
  return undefined;
}
