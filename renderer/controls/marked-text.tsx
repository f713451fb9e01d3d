import type { ReactElement, ReactNode } from "react";
import { stripFormatting } from "../../core/language/formatting";
import type { Mark } from "../../core/matching/matcher";
import type { Span } from "../../core/problem";
import { entityHue } from "../styles/tones";
import "./chip.css";

export interface MarkedTextProps {
  text: string;
  marks: readonly Mark[];
  /** The word at which a near miss failed. */
  failedAt?: Span;
}

/** Neighbouring literal words make one mark. */
function joinWords(text: string, marks: readonly Mark[]): Mark[] {
  const joined: Mark[] = [];
  for (const mark of [...marks].sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    const literal = last && !last.name && !last.entity && !mark.name && !mark.entity;
    if (literal && text.slice(last.end, mark.start).trim() === "") last.end = Math.max(last.end, mark.end);
    else joined.push({ ...mark });
  }
  return joined;
}

/** A message with its matched words marked, each capture in its entity's colour. */
export function MarkedText({ text, marks, failedAt }: MarkedTextProps): ReactElement {
  const spans = joinWords(text, marks).map((mark) => ({
    ...mark,
    look: mark.entity ? entityHue(mark.entity) : "tone-accent",
  }));
  if (failedAt) spans.push({ ...failedAt, look: "tone-bad failed" });
  const parts: ReactNode[] = [];
  let at = 0;
  for (const { start, end, name, look } of spans.sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    parts.push(
      stripFormatting(text.slice(at, start)),
      <mark key={start} className={`marked ${look}`} title={name}>
        {stripFormatting(text.slice(start, end))}
      </mark>,
    );
    at = end;
  }
  return (
    <span className="said">
      {parts}
      {stripFormatting(text.slice(at))}
    </span>
  );
}
