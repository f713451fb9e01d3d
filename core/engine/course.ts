import type { Step } from "../form/field";
import { type Json, type JsonRecord, own, setOwn } from "../json";
import type { Match } from "../matching/matcher";
import type { Scene } from "../memory/owner";
import type { Stimulus } from "../message";
import { withDottedNames } from "../templates/dotted-names";

/** A list of steps that is being gone through. */
export interface Frame {
  steps: Step[];
  next: number;
  /** `shadowed` is what `name` meant before the loop. */
  loop?: { name: string; items: Json[]; next: number; shadowed?: Json };
  /** That of the step which holds these steps. */
  onError?: Step[];
}

/**
 * Where one listener's run has got to. It is plain data and holds its own steps, so it can be stored while it waits,
 * and carries on as it began whatever becomes of the listener.
 */
export interface Course {
  listener: string;
  scene: Scene;
  when: number;
  /** What the stimulus brought, then the captures and the results of steps. */
  values: JsonRecord;
  /** Innermost last. */
  frames: Frame[];
  /** How many times in a row the clock, and no person, has set it going again. */
  rounds: number;
}

export function sceneOf(stimulus: Stimulus): Scene {
  if (stimulus.kind === "notifier" || stimulus.kind === "schedule") return {};
  return { origin: stimulus.origin, who: stimulus.who, where: stimulus.where };
}

function valuesOf(stimulus: Stimulus): JsonRecord {
  switch (stimulus.kind) {
    case "message":
      return { what: stimulus.what, style: stimulus.style ?? null, item: stimulus.item ?? null };
    case "event":
      return { what: stimulus.what ?? null, event: stimulus.name, data: stimulus.data };
    case "notifier":
      return { data: stimulus.data };
    case "schedule":
      return {};
  }
}

export function beginCourse(
  { listener, values, captures }: Match,
  stimulus: Stimulus,
  scene: Scene,
  rounds: number,
): Course {
  return {
    listener: listener.id,
    scene,
    when: stimulus.when,
    values: { ...valuesOf(stimulus), ...(captures && { captures }), ...withDottedNames(values) },
    frames: [{ steps: listener.do ?? [], next: 0 }],
    rounds,
  };
}

/** Moves on to the next step, going round loops and leaving lists that have ended. */
export function takeStep({ frames, values }: Course): Step | undefined {
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const { loop, steps } = frame;
    if (frame.next < steps.length) return steps[frame.next++];
    if (loop && loop.next < loop.items.length) {
      setOwn(values, loop.name, loop.items[loop.next++] ?? null);
      frame.next = 0;
      continue;
    }
    if (loop?.shadowed !== undefined) setOwn(values, loop.name, loop.shadowed);
    else if (loop) delete values[loop.name];
    frames.pop();
  }
  return undefined;
}

export function loopFrame({ values }: Course, steps: Step[], name: string, items: Json[]): Frame {
  return { steps, next: steps.length, loop: { name, items, next: 0, shadowed: own(values, name) } };
}

/** The same run, with nothing left to do but these steps. */
export function diverted(course: Course, steps: Step[] = []): Course {
  return { ...course, frames: [{ steps, next: 0 }] };
}

/** A run of its own with somebody else, who is `who` there whatever was captured under that name. */
export function branched(course: Course, scene: Scene, steps: Step[]): Course {
  const { who: _, ...values } = course.values;
  return { ...diverted(course, steps), scene, values };
}
