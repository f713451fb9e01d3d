import type { Span } from "../problem";

/** A stretch of a template. Together the parts cover all of it, braces included. */
export type TemplatePart = Span &
  (
    | { kind: "text" }
    /** `{{ date | date: "%A" }}` has the variable `date` and the filters `date: "%A"`. */
    | { kind: "value"; variable: string; filters: string[] }
    /** `{% if sure %}` has the content `if sure`. */
    | { kind: "tag"; content: string }
  );

const BRACES = /\{\{-?((?:"[^"]*"|'[^']*'|[^{}"'])*?)-?\}\}|\{%-?((?:[^%]|%(?!\}))*?)-?%\}/g;
const BETWEEN_BARS = /(?:"[^"]*"|'[^']*'|[^|])+/g;

/** For drawing a template as it is typed, so it never fails: what is not closed yet is text. */
export function templateParts(text: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let covered = 0;
  let raw = false;
  for (const { 0: whole, 1: output, 2: tag, index: start } of text.matchAll(BRACES)) {
    const content = tag?.trim() ?? "";
    if (raw && content !== "endraw") continue;
    raw = content === "raw";
    if (start > covered) parts.push({ kind: "text", start: covered, end: start });
    covered = start + whole.length;
    const [variable = "", ...filters] = output?.match(BETWEEN_BARS)?.map((part) => part.trim()) ?? [];
    const span = { start, end: covered };
    parts.push(
      output === undefined ? { kind: "tag", content, ...span } : { kind: "value", variable, filters, ...span },
    );
  }
  if (covered < text.length) parts.push({ kind: "text", start: covered, end: text.length });
  return parts;
}
