import type { Listener } from "../bot/schema";
import type { Span } from "../problem";
import { parseCommand } from "./command";
import { allNodes, type PhraseNode, parsePhrase } from "./phrase";
import { groupNamesOf } from "./regex";

/** A value that a phrase, command or expression takes from a message. */
export interface Capture {
  name: string;
  entity?: string;
  /** Where the entity is named. */
  entitySpan?: Span;
}

export function capturesIn(nodes: readonly PhraseNode[]): Capture[] {
  return allNodes(nodes).flatMap((node): Capture[] => {
    if (node.kind === "regex") return groupNamesOf(node.source).map((name) => ({ name }));
    return node.kind === "capture" ? [{ name: node.name, entity: node.entity, entitySpan: node.entitySpan }] : [];
  });
}

function phraseCaptures(phrase: string): Capture[] {
  return capturesIn(parsePhrase(phrase).nodes);
}

function commandCaptures(command: string): Capture[] {
  return parseCommand(command).parts.filter((part) => part.kind === "parameter");
}

/** What a listener's triggers capture, each name once. A capture without a name of its own has its entity's. */
export function capturesOf(listener: Listener): Array<{ name: string; entity?: string }> {
  const all: Capture[] = [
    ...(listener.phrases ?? []).flatMap(phraseCaptures),
    ...(listener.commands ?? []).flatMap(commandCaptures),
    ...(listener.regex ?? []).flatMap(groupNamesOf).map((name) => ({ name })),
  ];
  const byName = new Map<string, { name: string; entity?: string }>();
  for (const { name, entity } of all) if (!byName.has(name)) byName.set(name, entity ? { name, entity } : { name });
  return [...byName.values()];
}

export function entitiesInPhrase(phrase: string): string[] {
  return entitiesOf(phraseCaptures(phrase));
}

export function entitiesInCommand(command: string): string[] {
  return entitiesOf(commandCaptures(command));
}

export function renameEntityInPhrase(phrase: string, from: string, to: string): string {
  return renamed(phrase, phraseCaptures(phrase), from, to);
}

export function renameEntityInCommand(command: string, from: string, to: string): string {
  return renamed(command, commandCaptures(command), from, to);
}

function entitiesOf(captures: readonly Capture[]): string[] {
  return [...new Set(captures.flatMap(({ entity }) => entity ?? []))];
}

/** `{{beer}}` becomes `{{beer:drink}}`, so that the replies and scripts which use the capture still find it. */
function renamed(source: string, captures: readonly Capture[], from: string, to: string): string {
  return captures.reduceRight((text, { entity, entitySpan }) => {
    if (entity !== from || !entitySpan || from === to) return text;
    const before = text.slice(0, entitySpan.start);
    const keepsName = before.trimEnd().endsWith("{{") && /^[\p{L}_][^.]*$/u.test(from);
    return `${before}${keepsName ? `${from}:` : ""}${to}${text.slice(entitySpan.end)}`;
  }, source);
}
