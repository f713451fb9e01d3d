import type { Rehearsal, Turn } from "../../core/engine/rehearsal";
import { isRecord } from "../../core/json";
import { reasonOf } from "../../core/problem";
import { type Cue, cueSchema, cueShape } from "../../core/saved-tests/schema";
import { didYouMean } from "../../core/spelling";
import { readLines, TOO_LONG } from "./lines";
import { replyOf } from "./replies";
import { jsonLine, warn } from "./terminal";

const EXAMPLE = 'Each line is one object, such as {"text": "hi"}.';
const MOST_WARNINGS = 20;

function objectOf(line: string | undefined): Record<string, unknown> {
  if (line === undefined) throw new Error(TOO_LONG);
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch {
    throw new Error(`The line is ${line.trim() === "" ? "empty" : "not JSON"}. ${EXAMPLE}`);
  }
  if (!isRecord(json)) throw new Error(`The line is not an object. ${EXAMPLE}`);
  return json;
}

/** Programs write null for what they leave out, and carry keys of their own along: neither spoils a line. */
function cueOf(line: string | undefined, onUnknown: (key: string) => void): Cue {
  const json = objectOf(line);
  for (const key in json) {
    const known = Object.hasOwn(cueShape, key);
    if (!known) onUnknown(key);
    if (!known || json[key] === null) delete json[key];
  }
  const { data, error } = cueSchema.safeParse(json);
  if (data) return data;
  throw new Error(error.issues.map(({ path, message }) => `“${path.join(".")}” is wrong. ${message}.`).join(" "));
}

/** Keys other than `matches` and `replies` appear only when there is something to tell. */
function answerOf({ stimulus, decision, effects }: Turn): object {
  const matches = decision?.matches.map(({ listener, values }) => ({ listener: listener.id, values })) ?? [];
  const replies = effects.flatMap((effect) => (effect.kind === "speech" ? replyOf(effect.speech, stimulus) : []));
  const answer = { matches, replies, taken: decision?.taken, refusal: decision?.refusal };
  if (replies.length === effects.length) return answer;
  const some = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);
  const notes = (kind: string): string[] =>
    effects.flatMap((effect) => (effect.kind === "note" && effect.note.kind === kind ? effect.note.text : []));
  const commands = effects.flatMap((effect) =>
    effect.kind === "command" ? { ...effect.command, account: effect.account || undefined } : [],
  );
  return { ...answer, commands: some(commands), skipped: some(notes("skipped")), failed: some(notes("failed")) };
}

/** Gathers what is ready into one write, which goes out as soon as there is anything to wait for. */
function createOutput(): { add(text: string): void; flush(): Promise<boolean> } {
  let gathered = "";
  let written = Promise.resolve(true);
  function flush(): Promise<boolean> {
    if (gathered !== "") written = new Promise((done) => process.stdout.write(gathered, (error) => done(!error)));
    gathered = "";
    return written;
  }
  return {
    flush,
    add(text) {
      if (gathered === "") setImmediate(flush);
      gathered += text;
    },
  };
}

export async function hearJson(rehearsal: Rehearsal, speaker: Pick<Cue, "who" | "where">): Promise<void> {
  const output = createOutput();
  const warned = new Set<string>();

  function onUnknown(key: string): void {
    if (warned.has(key) || warned.size >= MOST_WARNINGS) return;
    warned.add(key);
    warn(`The key “${key.slice(0, 40)}” is ignored.${didYouMean(key.slice(0, 40), Object.keys(cueShape))}`);
  }

  for await (const lines of readLines(process.stdin)) {
    for (const line of lines) {
      try {
        const cue = cueOf(line, onUnknown);
        cue.who ??= speaker.who;
        cue.where ??= speaker.where;
        output.add(jsonLine(answerOf(await rehearsal.cue(cue))));
      } catch (error) {
        output.add(jsonLine({ error: reasonOf(error) }));
      }
    }
    const stillRead = await output.flush();
    if (!stillRead) return;
  }
}
