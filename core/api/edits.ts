import { z } from "zod";
import { isRecord, own, setOwn } from "../json";
import { type Path, pathSchema } from "../problem";

export const editSchema = z.discriminatedUnion("op", [
  z.object({ op: z.literal("set"), path: pathSchema, value: z.unknown() }),
  z.object({ op: z.literal("remove"), path: pathSchema }),
  z.object({
    op: z.literal("splice"),
    path: pathSchema,
    start: z.int(),
    remove: z.int(),
    insert: z.array(z.unknown()),
  }),
]);
/**
 * One step from one value to another. The window sends these instead of the whole bot, so that a keystroke costs the
 * same in any bot, and so that the host can tell by identity what it need not compile again. Unlike JSON Patch as
 * immer writes it, deleting the first of 5,000 listeners is one step, and the order of keys is kept.
 */
export type Edit = z.infer<typeof editSchema>;

function listEdits(before: unknown[], after: unknown[], path: Path): Edit[] {
  if (before.length === after.length) {
    const edits: Edit[] = [];
    for (let i = 0; i < before.length; i++)
      if (before[i] !== after[i]) edits.push(...editsBetween(before[i], after[i], [...path, i]));
    return edits;
  }
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let tail = 0;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [
    {
      op: "splice",
      path,
      start,
      remove: before.length - start - tail,
      insert: after.slice(start, after.length - tail),
    },
  ];
}

function keysOf(record: Record<string, unknown>): string[] {
  return Object.keys(record).filter((key) => record[key] !== undefined);
}

function recordEdits(before: Record<string, unknown>, after: Record<string, unknown>, path: Path): Edit[] {
  const keys = keysOf(after);
  const kept = keysOf(before).filter((key) => own(after, key) !== undefined);
  // Setting a new key appends it, so any other order takes the whole record.
  if (kept.some((key, i) => keys[i] !== key)) return [{ op: "set", path, value: after }];
  const removed = keysOf(before).filter((key) => own(after, key) === undefined);
  return [
    ...removed.map((key): Edit => ({ op: "remove", path: [...path, key] })),
    ...keys.flatMap((key) => editsBetween(own(before, key), after[key], [...path, key])),
  ];
}

export function editsBetween(before: unknown, after: unknown, path: Path = []): Edit[] {
  if (before === after) return [];
  if (Array.isArray(before) && Array.isArray(after)) return listEdits(before, after, path);
  if (isRecord(before) && isRecord(after)) return recordEdits(before, after, path);
  return [{ op: "set", path, value: after }];
}

function applyAt(value: unknown, edit: Edit, depth: number): unknown {
  const key = edit.path[depth];
  if (key === undefined) {
    if (edit.op !== "splice") return edit.op === "set" ? edit.value : undefined;
    if (Array.isArray(value))
      return value.slice(0, edit.start).concat(edit.insert, value.slice(edit.start + edit.remove));
  } else if (typeof key === "number" && Array.isArray(value) && key in value) {
    const copy = value.slice();
    copy[key] = applyAt(value[key], edit, depth + 1);
    return copy;
  } else if (typeof key === "string" && isRecord(value)) {
    const copy = { ...value };
    const changed = applyAt(own(value, key), edit, depth + 1);
    if (changed === undefined) delete copy[key];
    else setOwn(copy, key, changed);
    return copy;
  }
  throw new Error(`There is nothing at ${edit.path.join(" › ")} to change.`);
}

/** A changed copy that shares all that did not change. */
export function applyEdits<T>(value: T, edits: readonly Edit[]): T {
  return edits.reduce<unknown>((current, edit) => applyAt(current, edit, 0), value) as T;
}
