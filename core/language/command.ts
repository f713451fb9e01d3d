import type { Span } from "../problem";
import { CAPTURE_NAME, ENTITY_NAME, type PhraseError } from "./phrase";

export type CommandPart =
  | { kind: "word"; text: string; span: Span }
  /** `:name`, or `:name:entity`. */
  | { kind: "parameter"; name: string; entity?: string; span: Span; entitySpan?: Span };

export interface ParsedCommand {
  parts: CommandPart[];
  error?: PhraseError;
}

export const MOST_PARTS = 100;

/** Reads a command such as `give :n:core.number :what`. Never throws. */
export function parseCommand(text: string): ParsedCommand {
  const parts = [...text.matchAll(/\S+/g)].map(({ 0: piece, index }) => partOf(piece, index));
  const extra = parts[MOST_PARTS];
  if (extra) return { parts, error: { message: `A command can have at most ${MOST_PARTS} words.`, span: extra.span } };
  const names = new Set<string>();
  for (const part of parts) {
    if (part.kind === "word") continue;
    const message = mistakeIn(part.name, part.entity, names);
    if (message) return { parts, error: { message, span: part.span } };
    names.add(part.name);
  }
  return { parts };
}

/** People write a command as they would say it. A prefix of letters could be the start of the command's own word. */
export function withoutPrefix(command: string, prefix: string): string {
  const isWritten = /^[^\p{L}\p{N}]+$/u.test(prefix) && command.startsWith(prefix);
  return isWritten && /^\p{L}/u.test(command.slice(prefix.length)) ? command.slice(prefix.length) : command;
}

function partOf(piece: string, start: number): CommandPart {
  const span = { start, end: start + piece.length };
  if (!/^:[\p{L}\p{N}_:]/u.test(piece)) return { kind: "word", text: piece.replace(/^\\(?=:)/, ""), span };
  const colon = piece.indexOf(":", 1);
  if (colon < 0) return { kind: "parameter", name: piece.slice(1), span };
  const entitySpan = { start: start + colon + 1, end: span.end };
  return { kind: "parameter", name: piece.slice(1, colon), entity: piece.slice(colon + 1), span, entitySpan };
}

function mistakeIn(name: string, entity: string | undefined, taken: ReadonlySet<string>): string | undefined {
  if (!CAPTURE_NAME.test(name)) return "A parameter's name is one word that starts with a letter, as in :text.";
  if (taken.has(name)) return `Two parameters are called “${name}”. Give each a name of its own.`;
  if (entity !== undefined && !ENTITY_NAME.test(entity))
    return "After the second colon goes an entity, as in :n:core.number.";
  return undefined;
}
