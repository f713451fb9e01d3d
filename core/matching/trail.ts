import { type JsonRecord, setOwn } from "../json";
import { sentSpan, spellingOf } from "../language/text";
import type { Span } from "../problem";
import type { Mark } from "./matcher";
import { endOf, type Scene, startOf } from "./scene";
import { readValue } from "./token-reading";
import type { Thread, Trail } from "./walk";
import { widenText } from "./wildcard";

function inOrder(thread: Thread): Trail[] {
  const trails: Trail[] = [];
  for (let trail = thread.trail; trail; trail = trail.previous) trails.push(trail);
  return trails.reverse();
}

/** Runs the `convert` scripts along a thread. False when one rejects its reading, which later walks then avoid. */
export function settle(thread: Thread): boolean {
  for (let trail = thread.trail; trail; trail = trail.previous) {
    if (trail.reading && readValue(trail.reading) === undefined) return false;
  }
  return true;
}

function spanOf(scene: Scene, trails: readonly Trail[], index: number): Span {
  const { step, from, to, reading } = trails[index] as Trail;
  if (step.kind !== "entity" || reading) return { start: startOf(scene, from), end: endOf(scene, to) };
  return widenText(scene, from, to, trails[index - 1]?.to, trails[index + 1]?.from);
}

/** The captures of a settled thread. */
export function valuesOf(thread: Thread, scene: Scene): JsonRecord {
  const values: JsonRecord = {};
  if (thread.trail?.step.kind === "words" && !thread.trail.previous) return values;
  const trails = inOrder(thread);
  for (const [index, { step, reading }] of trails.entries()) {
    if (step.kind === "regex") {
      for (const [name, value] of Object.entries(reading?.value as JsonRecord)) setOwn(values, name, value);
    } else if (step.kind === "entity") {
      const { start, end } = spanOf(scene, trails, index);
      setOwn(values, step.name, reading ? (reading.value ?? null) : spellingOf(scene.clean, start, end));
    }
  }
  return values;
}

export function marksOf(thread: Thread, scene: Scene): Mark[] {
  const marks: Mark[] = [];
  const trails = inOrder(thread);
  for (const [index, { step, from }] of trails.entries()) {
    const { start, end } = spanOf(scene, trails, index);
    const span = sentSpan(scene.clean, start, end);
    const name = step.kind === "regex" ? Object.keys(step.regex.namedGroups())[0] : undefined;
    const last = marks.at(-1);
    if (step.kind === "entity") marks.push({ ...span, name: step.name, entity: step.entity });
    else if (name) marks.push({ ...span, name });
    else if (last && !last.name && trails[index - 1]?.to === from) last.end = span.end;
    else marks.push(span);
  }
  return marks;
}
