import { parseCommand } from "../language/command";
import { allNodes, CAPTURE_NAME, parsePhrase } from "../language/phrase";
import type { Span } from "../problem";

/** A capture of a phrase or a parameter of a command, with all of its source. */
export interface CaptureSpan {
  name: string;
  entity?: string;
  span: Span;
}

export function captureSpansOf(kind: "phrase" | "command", text: string): CaptureSpan[] {
  if (kind === "command") return parseCommand(text).parts.filter((part) => part.kind === "parameter");
  return allNodes(parsePhrase(text).nodes).filter((node) => node.kind === "capture");
}

export function writeCapture(kind: "phrase" | "command", name: string, entity?: string): string {
  if (kind === "command") return entity ? `:${name}:${entity}` : `:${name}`;
  return name && name !== entity ? `{{${name}:${entity}}}` : `{{${entity}}}`;
}

/** What to call a new capture of an entity: `date` for `core.date.future`, `beer` for `menu.beer`. */
export function freeCaptureName(entity: string, taken: ReadonlyArray<{ name: string }>): string {
  const parts = entity.split(".");
  const word = (parts[0] === "core" && !/duration|month|wday/.test(entity) ? parts[1] : parts.at(-1)) ?? "";
  const base = CAPTURE_NAME.test(word) ? word : "value";
  let name = base;
  for (let n = 2; taken.some((other) => other.name === name); n++) name = `${base}${n}`;
  return name;
}

/** A name for a listener, from the first words of a phrase or a command. */
export function nameFromPhrase(phrase: string): string {
  const words = parsePhrase(phrase.replace(/(^|\s):\S+/g, " ")).nodes.flatMap((node) =>
    node.kind === "words" ? node.text : [],
  );
  return (
    words
      .join(" ")
      .toLowerCase()
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  )
    .slice(0, 4)
    .join("-")
    .slice(0, 40);
}
