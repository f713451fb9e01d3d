import { setImmediate as breathe } from "node:timers/promises";
import type { Bot } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import type { Problem } from "../../core/problem";

const SETTLE = 500;
const TYPING_PAUSE = 300;
const SLICE = 8;
const MOST_OVERLAPS = 200;

export interface DraftChecksOptions {
  /** The draft as it is now. */
  bot(): Bot;
  /** Asking again would give other problems. */
  onStale(): void;
}

/** Finds a draft's problems at moments when that holds up neither typing nor live bots. */
export interface DraftChecks {
  problems(compile: () => Program): Problem[];
  noteEdit(): void;
  stop(): void;
}

export function createDraftChecks({ bot: current, onStale }: DraftChecksOptions): DraftChecks {
  let editedAt = -Infinity;
  let checked: { program: Program; took: number; problems: Problem[]; again?: NodeJS.Timeout } | undefined;
  let overlaps: { of: Bot; problems: Problem[]; timer: NodeJS.Timeout } | undefined;

  /** Looks in short slices, so that live bots are not kept waiting, and gives up once the draft moves on. */
  async function findOverlaps({ bot, matcher }: Program): Promise<void> {
    const problems: Problem[] = [];
    let sliceEnds = performance.now() + SLICE;
    for (const problem of matcher.overlaps()) {
      if (problem && problems.push(problem) >= MOST_OVERLAPS) break;
      if (performance.now() < sliceEnds) continue;
      await breathe();
      if (overlaps?.of !== bot || current() !== bot) return;
      sliceEnds = performance.now() + SLICE;
    }
    if (overlaps?.of !== bot) return;
    overlaps.problems = problems;
    onStale();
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
  function problemsNow(compile: () => Program): Problem[] {
    const start = performance.now();
    const wait = editedAt + TYPING_PAUSE - start;
    if (checked && checked.took > SLICE && wait > 0) {
      clearTimeout(checked.again);
      checked.again = setTimeout(onStale, wait).unref();
      return checked.problems;
    }
    const program = compile();
    const took = checked?.program === program ? checked.took : performance.now() - start;
    checked = { program, took, problems: [...program.problems, ...overlapsOf(program)] };
    return checked.problems;
  }

  return {
    problems: problemsNow,
    noteEdit() {
      editedAt = performance.now();
    },
    stop() {
      clearTimeout(checked?.again);
      clearTimeout(overlaps?.timer);
      overlaps = undefined;
    },
  };
}
