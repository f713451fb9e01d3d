import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import type { DraftCheck } from "../../core/api/drafts";
import { applyEdits, type Edit, editsBetween } from "../../core/api/edits";
import { type Bot, botSchema, FORMAT } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import type { Problem } from "../../core/problem";
import type { Surroundings } from "../host/surroundings";
import { openSavedFile } from "../storage/saved-file";
import { createCompiler } from "./compiler";
import { assertOutline } from "./outline";

export const DRAFT_FILE = "draft.bot.json";
const SETTLE = 500;
const TYPING_PAUSE = 300;
const SLICE = 8;
const MOST_OVERLAPS = 200;

/** The version of a bot that is being edited. It saves itself, and is compiled only when someone asks. */
export interface Draft {
  readonly bot: Bot;
  readonly revision: number;
  /** It cannot be read, so it must not be shown or changed. */
  readonly readOnly: boolean;
  /** A change made in the window, which already shows it. */
  edit(base: number, edits: readonly Edit[]): void;
  /** A change from anywhere else. */
  replace(bot: Bot): void;
  /** With the examples as last learnt. */
  program(): Program;
  /** Once the examples are learnt. */
  fullProgram(): Promise<Program>;
  check(): Omit<DraftCheck, "unpublished">;
  /** Calls back after every change. Returns the way to stop. */
  watch(watcher: () => void): () => void;
  flush(): Promise<void>;
  close(): Promise<void>;
}

export function openDraft(id: string, folder: string, { scripts, events, notices }: Surroundings): Draft {
  const checkChanged = (): void => events.changed("check", id);
  const file = openSavedFile<Bot>({
    path: join(folder, DRAFT_FILE),
    schema: botSchema,
    initial: { format: FORMAT, name: id, listeners: [] },
    onTrouble: notices.add,
    onSaved: checkChanged,
  });
  const compiler = createCompiler({
    scripts,
    cacheFolder: join(folder, "cache"),
    settle: SETTLE,
    onLearnt: checkChanged,
    onTrouble: notices.add,
  });
  const watchers = new Set<() => void>();
  let revision = 0;
  let editedAt = -Infinity;
  let checked: { program: Program; took: number; problems: Problem[]; again?: NodeJS.Timeout } | undefined;
  let overlaps: { of: Bot; problems: Problem[]; timer: NodeJS.Timeout } | undefined;

  function set(bot: Bot): void {
    file.set(bot);
    revision++;
    editedAt = performance.now();
    checkChanged();
    for (const watcher of watchers) watcher();
  }

  /** Looks in short slices, so that live bots are not kept waiting, and gives up once the draft moves on. */
  async function findOverlaps({ bot, matcher }: Program): Promise<void> {
    const problems: Problem[] = [];
    let sliceEnds = performance.now() + SLICE;
    for (const problem of matcher.overlaps()) {
      if (problem && problems.push(problem) >= MOST_OVERLAPS) break;
      if (performance.now() < sliceEnds) continue;
      await breathe();
      if (overlaps?.of !== bot || file.value !== bot) return;
      sliceEnds = performance.now() + SLICE;
    }
    if (overlaps?.of !== bot) return;
    overlaps.problems = problems;
    checkChanged();
  }

  /** Until they are worked out again, the last warnings stay on the listeners that have not changed or moved. */
  function overlapsOf(program: Program): Problem[] {
    if (overlaps?.of === program.bot) return overlaps.problems;
    const last = overlaps;
    clearTimeout(last?.timer);
    const isUnmoved = ({ path }: Problem): boolean =>
      last?.of.listeners[Number(path[1])] === program.bot.listeners[Number(path[1])];
    overlaps = {
      of: program.bot,
      problems: last?.problems.filter(isUnmoved) ?? [],
      timer: setTimeout(findOverlaps, SETTLE, program),
    };
    return overlaps.problems;
  }

  /** Keys reach the window through this thread, so a bot that is slow to compile is checked when the typing pauses. */
  function problemsNow(): Problem[] {
    const start = performance.now();
    const wait = editedAt + TYPING_PAUSE - start;
    if (checked && checked.took > SLICE && wait > 0) {
      clearTimeout(checked.again);
      checked.again = setTimeout(checkChanged, wait).unref();
      return checked.problems;
    }
    const program = compiler.compile(file.value);
    const took = checked?.program === program ? checked.took : performance.now() - start;
    checked = { program, took, problems: [...program.problems, ...overlapsOf(program)] };
    return checked.problems;
  }

  return {
    get bot() {
      return file.value;
    },
    get revision() {
      return revision;
    },
    readOnly: file.readOnly,
    edit(base, edits) {
      if (base !== revision) throw new Error("The bot was changed somewhere else at the same moment.");
      const edited = applyEdits(file.value, edits);
      assertOutline(edited, file.value);
      set(edited);
    },
    replace(bot) {
      set(applyEdits(file.value, editsBetween(file.value, bot)));
      events.changed("draft", id);
    },
    program: () => compiler.compile(file.value),
    fullProgram: () => compiler.compileFully(file.value),
    check: () => ({ revision, problems: problemsNow(), saved: file.saved, learning: compiler.learning }),
    watch(watcher) {
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
    flush: file.flush,
    close() {
      compiler.stop();
      clearTimeout(overlaps?.timer);
      overlaps = undefined;
      return file.close();
    },
  };
}
