import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { DraftCheck } from "../../core/api/drafts";
import { applyEdits, editsBetween } from "../../core/api/edits";
import type { Path, Problem } from "../../core/problem";
import { watch } from "../api/watch";

const NONE: Problem[] = [];
const UNCHECKED: Check = {
  awaited: true,
  revision: 0,
  problems: NONE,
  saved: "yes",
  learning: false,
  publishing: false,
  byOwner: new Map(),
};

interface Check extends DraftCheck {
  /** The first answer has not come yet. */
  awaited?: boolean;
  /** The problems of each listener, entity, account and so on, so that no field searches them all. */
  byOwner: ReadonlyMap<string, Problem[]>;
}

/** What the host last found of the open bot's draft. */
export const useCheck = create<Check>(() => UNCHECKED);

function ownerOf(path: Path): string {
  return JSON.stringify(path.slice(0, 2));
}

function groupByOwner(problems: Problem[]): Map<string, Problem[]> {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems) {
    const owner = ownerOf(problem.path);
    if (!groups.get(owner)?.push(problem)) groups.set(owner, [problem]);
  }
  return groups;
}

export function followCheck(bot: string): () => void {
  const stop = watch("draft.check", { bot }, { on: ["check"], every: 100 }, ({ data }) => {
    if (!data) return;
    const last = useCheck.getState();
    // Keeping the objects that did not change spares the fields that show them.
    const problems = applyEdits(last.problems, editsBetween(last.problems, data.problems));
    useCheck.setState(
      { ...data, problems, byOwner: problems === last.problems ? last.byOwner : groupByOwner(problems) },
      true,
    );
  });
  return () => {
    stop();
    useCheck.setState(UNCHECKED, true);
  };
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, i) => path[i] === key);
}

/** The problems at a path and, unless `exactly`, within it. */
export function useProblems(path: Path | undefined, exactly = false): Problem[] {
  return useCheck(
    useShallow(({ problems, byOwner }) => {
      if (!path) return NONE;
      const candidates = path.length < 2 ? problems : (byOwner.get(ownerOf(path)) ?? NONE);
      return candidates.filter(
        (problem) => startsWith(problem.path, path) && (!exactly || problem.path.length === path.length),
      );
    }),
  );
}
