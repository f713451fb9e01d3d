import { TEXT } from "../entities/own/names";
import { type Json, type JsonRecord, setOwn } from "../json";
import { type CommandPart, MOST_PARTS } from "../language/command";
import { sentSpan, spellingOf } from "../language/text";
import { tokenAt } from "../language/tokens";
import { fold } from "../language/word";
import type { Span } from "../problem";
import type { Hit, Miss } from "../triggers/trigger";
import type { Mark } from "./matcher";
import { describeEntity } from "./phrase-miss";
import { entityReadings } from "./readings";
import { endOf, isPrivate, type Scene } from "./scene";
import { readValue } from "./token-reading";

export interface Command {
  parts: readonly CommandPart[];
  needsPrefix: boolean;
}

/** What one part took. `next` is the index of the chunk after it. */
interface Taken extends Span {
  part: CommandPart;
  next: number;
  words: number;
  value?: Json;
}

interface Attempt {
  complete: boolean;
  /** All parts, or else those of the way that got furthest. */
  taken: Taken[];
  /** The message from the command on, split at spaces. */
  chunks: Span[];
}

/** “!roll 6?” and “dewey: ping!” are the commands without their last sign. */
const CLOSING = /^[.,!?…]*$/;

function isCalled({ needsPrefix }: Command, { address, message }: Scene): boolean {
  return !needsPrefix || address.start > 0 || isPrivate(message);
}

export function hearCommand(command: Command, scene: Scene): Hit | undefined {
  if (!isCalled(command, scene)) return undefined;
  const { start, afterName } = scene.address;
  // The prefix may have been written into the command itself.
  for (const from of new Set([start, afterName])) {
    const { complete, taken } = attempt(command.parts, scene, from);
    if (!complete) continue;
    const values: JsonRecord = {};
    for (const { part, value } of taken) if (part.kind === "parameter") setOwn(values, part.name, value ?? null);
    return { words: taken.reduce((sum, { words }) => sum + words, 0), values, marks: () => marksOf(taken, scene) };
  }
  return undefined;
}

export function missOfCommand(command: Command, scene: Scene): Miss | undefined {
  const { complete, taken, chunks } = attempt(command.parts, scene, scene.address.start);
  if (taken.length === 0) return undefined;
  const marks = marksOf(taken, scene);
  const { prefix } = scene.setting;
  if (complete) return { marks, reason: `Needs ${prefix && `“${prefix}” or `}the bot's name in front.` };
  const part = command.parts[taken.length];
  const chunk = chunks[taken.at(-1)?.next ?? 0];
  const wanted = part && describePart(part, scene);
  if (!chunk) return { marks, reason: `Lacks ${wanted}.` };
  const found = scene.text.slice(chunk.start, chunk.end);
  const reason = wanted ? `Expected ${wanted} but found “${found}”.` : `The command ends before “${found}”.`;
  return { marks, failedAt: sentSpan(scene.clean, chunk.start, chunk.end), reason };
}

function describePart(part: CommandPart, scene: Scene): string {
  if (part.kind === "word") return `“${part.text}”`;
  return part.entity ? describeEntity(part.entity, scene) : `something for :${part.name}`;
}

function marksOf(taken: readonly Taken[], { clean }: Scene): Mark[] {
  return taken.map(({ part, start, end }) => ({
    ...sentSpan(clean, start, end),
    ...(part.kind === "parameter" && { name: part.name, ...(part.entity && { entity: part.entity }) }),
  }));
}

function attempt(parts: readonly CommandPart[], scene: Scene, from: number): Attempt {
  const chunks = [...scene.text.slice(from).matchAll(/\S+/g)].map(({ 0: chunk, index }) => ({
    start: from + index,
    end: from + index + chunk.length,
  }));
  scene.budget.spend(3 * chunks.length);
  const lastParameter = parts.filter(({ kind }) => kind === "parameter").at(-1);
  const failed = new Set<number>();
  let furthest: Taken[] = [];

  function proceed(taken: Taken[], at: number): boolean {
    const part = parts[taken.length];
    const key = at * MOST_PARTS + taken.length;
    const isDone = !part && at === chunks.length;
    if (isDone || taken.length > furthest.length) furthest = taken;
    if (!part || at === chunks.length) return isDone;
    if (failed.has(key)) return false;
    failed.add(key);
    for (const way of waysToTake(part, part === lastParameter, chunks, at, scene)) {
      scene.budget.spend(taken.length + way.next - at);
      if (proceed([...taken, way], way.next)) return true;
    }
    return false;
  }
  const complete = proceed([], 0);
  return { complete, taken: furthest, chunks };
}

function* waysToTake(part: CommandPart, isLast: boolean, chunks: Span[], at: number, scene: Scene): Generator<Taken> {
  const { start, end } = chunks[at] as Span;
  const { text, clean } = scene;
  if (part.kind === "word") {
    const [typed, wanted] = [fold(text.slice(start, end)), fold(part.text)];
    if (typed.startsWith(wanted) && CLOSING.test(typed.slice(wanted.length)))
      yield { part, start, end, next: at + 1, words: 1 };
  } else if (part.entity && part.entity !== TEXT) yield* typedWays(part, part.entity, chunks, at, scene);
  else {
    for (let next = isLast || part.entity ? chunks.length : at + 1; next > at; next--) {
      const stop = (chunks[next - 1] as Span).end;
      yield { part, start, end: stop, next, words: 0, value: spellingOf(clean, start, stop) };
    }
  }
}

function* typedWays(part: CommandPart, entity: string, chunks: Span[], at: number, scene: Scene): Generator<Taken> {
  const { start } = chunks[at] as Span;
  for (const reading of entityReadings(scene, entity, tokenAt(scene.tokens, start))) {
    const end = endOf(scene, reading.to);
    let last = at;
    while ((chunks[last] as Span).end < end) last++;
    const value = CLOSING.test(scene.text.slice(end, chunks[last]?.end)) ? readValue(reading) : undefined;
    if (value !== undefined) yield { part, start, end, next: last + 1, words: reading.words, value };
  }
}
