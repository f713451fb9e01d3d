import { isRecord, type JsonRecord } from "../json";
import { LIMITS, TOO_LARGE, TOO_MANY_LISTENERS } from "../limits";
import type { Problem } from "../problem";
import { explainIssues } from "./explain-issues";
import { migrate } from "./migrate";
import { createPlaces, type Places } from "./places";
import { MOST_FLAWS, readData } from "./read-data";
import { type Bot, botSchema, FORMAT } from "./schema";
import { botShape } from "./shape";
import { explainSyntax } from "./yaml/explain-syntax";
import { parseTree } from "./yaml/parse";
import type { SyntaxFault } from "./yaml/parse-fully";
import { type Flaw, isBlank, type Node, normalized, Refusal } from "./yaml/tree";

/** A problem with its place in the file. Lines and columns count from 1. */
export interface FileProblem extends Problem {
  line: number;
  column: number;
}

export interface BotReading {
  /** Missing when one of `problems` is an error. */
  bot?: Bot;
  problems: FileProblem[];
  /** The file is not damaged but comes from a later Earshot: leave it as it is. */
  newer?: boolean;
  /** Places one of the compiler's problems in the file. */
  locate(problem: Problem): FileProblem;
}

interface Outcome {
  bot?: Bot;
  root?: Node;
  newer?: boolean;
  flaws: Flaw[];
}

/** Further mistakes of syntax are looked for by reading the file again, so only a few, and only in a small file. */
const RETRIES = { most: 10, characters: 100_000 };

/** Reads YAML or JSON. It never throws. Whether the bot makes sense is for `checkBot` to say. */
export function readBot(source: string): BotReading {
  if (isTooLarge(source)) return unreadable(TOO_LARGE);
  const text = normalized(source);
  const places = createPlaces(text);
  const { root, flaws, ...outcome } = readTree(text, places);
  const problems = flaws
    .sort((a, b) => Number(Boolean(a.severity)) - Number(Boolean(b.severity)) || a.offset - b.offset)
    .slice(0, MOST_FLAWS)
    .map(({ offset, message, severity, path = [] }): FileProblem => {
      return { severity: severity ?? "error", path, message, ...places.positionOf(offset) };
    });
  const locate = (problem: Problem): FileProblem => ({
    ...problem,
    ...places.positionOf(root ? places.offsetOf(root, problem.path, problem.span) : 0),
  });
  return { ...outcome, problems, locate };
}

/** The reading of a file that has no text to point into. */
export function unreadable(message: string): BotReading {
  const locate = (problem: Problem): FileProblem => ({ ...problem, line: 1, column: 1 });
  return { problems: [locate({ severity: "error", path: [], message })], locate };
}

function isTooLarge(text: string): boolean {
  const limit = LIMITS.botFileBytes;
  return text.length > limit || (text.length * 3 > limit && new TextEncoder().encode(text).length > limit);
}

/** The bot with the tree that it was read from. `text` has Unix line ends. */
export function readTree(text: string, places = createPlaces(text)): Outcome {
  // A later format may use what this reader takes for mistakes, so its version is looked at first.
  const declared = /(?<![^\n])format: *(\d+) *(?:#[^\n]*)?(?![^\n])/.exec(text);
  if (declared && Number(declared[1]) > FORMAT) return newerFormat(Number(declared[1]), declared.index);
  try {
    const { root, fault } = parseTree(text);
    return fault ? { flaws: syntaxFlaws(text, fault) } : { root, ...readRoot(text, root, places) };
  } catch (error) {
    if (error instanceof Refusal) return { flaws: [{ offset: error.offset, message: error.message }] };
    throw error;
  }
}

function newerFormat(format: number, offset: number): Outcome {
  const message = `This bot was saved by a newer Earshot, in format ${format}. This one reads up to format ${FORMAT}. Update Earshot to open it.`;
  return { newer: true, flaws: [{ offset, message, path: ["format"] }] };
}

function syntaxFlaws(text: string, fault: SyntaxFault, retries = RETRIES.most): Flaw[] {
  const { mended, ...flaw } = explainSyntax(text, fault);
  if (mended === undefined || retries === 0 || text.length > RETRIES.characters) return [flaw];
  const next = parseTree(mended).fault;
  const later = next ? syntaxFlaws(mended, next, retries - 1) : [];
  const shifted = later.map((other) => ({ ...other, offset: other.offset - (mended.length - text.length) }));
  return [flaw, ...shifted.filter((other) => other.offset > flaw.offset)];
}

function readRoot(text: string, root: Node, places: Places): Outcome {
  if (root.kind !== "map") {
    const what = isBlank(root) ? "This file is empty." : "This is not a bot file.";
    return { flaws: [{ offset: 0, message: `${what} A bot file has the keys “format”, “name” and “listeners”.` }] };
  }
  const shape = botShape();
  const { data, flaws } = readData(text, root, shape);
  if (!isRecord(data)) return { flaws };
  const format = /^[1-9]\d*(\.0)?$/.test(String(JSON.stringify(data.format)).replaceAll('"', ""))
    ? Number(data.format)
    : 0;
  const formatOffset = places.offsetOf(root, ["format"]);
  if (format > FORMAT) return newerFormat(format, formatOffset);
  if (format === 0) {
    const cause =
      data.format === undefined ? "“format” is missing, so this may not be a bot file." : "This is no format.";
    return { flaws: [{ offset: formatOffset, message: `${cause} A bot file starts with “format: ${FORMAT}”.` }] };
  }
  const current = migrate(withoutEditorHint(data), format);
  if (Array.isArray(current.listeners) && current.listeners.length > LIMITS.listeners) {
    const message = `${TOO_MANY_LISTENERS} Split it into several bots.`;
    throw new Refusal(places.offsetOf(root, ["listeners"]), message);
  }
  const { data: bot, error } = botSchema.safeParse(current);
  const explained = flaws.filter((flaw) => !flaw.severity).map((flaw) => flaw.path ?? []);
  for (const { path, message, atKey } of explainIssues(error?.issues.slice(0, MOST_FLAWS) ?? [], current, shape)) {
    const follows = !atKey && explained.some((known) => known.every((part, index) => path[index] === part));
    if (!follows) flaws.push({ offset: places.offsetOf(root, path, atKey ? "key" : undefined), message, path });
  }
  return explained.length > 0 || !bot ? { flaws } : { bot, flaws };
}

/** `$schema` tells a text editor where the JSON Schema is. */
function withoutEditorHint({ $schema: _, ...data }: JsonRecord): JsonRecord {
  return data;
}
