import { createContext, useContext } from "react";
import { openStep, pathOfField } from "../../core/actions/step";
import type { Listener } from "../../core/bot/schema";
import { moveStep, type StepAddress, spliceSteps, stepsIn } from "../../core/edit/step-tree";
import type { Step } from "../../core/form/field";
import type { Path } from "../../core/problem";
import { currentDraft, editWithUndo, setAt } from "../stores/draft";
import { focusField } from "../stores/navigation";

/** What every card and list of one listener's steps shares. */
export interface StepsEditor {
  listener: Listener;
  /** Where a step is in the bot, as that is written. */
  pathOf(address: StepAddress): Path;
  replace(address: StepAddress, step: Step): void;
  /** Moves the focus into the new step. */
  insert(address: StepAddress, step: Step): void;
  remove(address: StepAddress): void;
  move(from: StepAddress, to: StepAddress): void;
}

export const EditorHere = createContext<StepsEditor | undefined>(undefined);

export function useStepsEditor(): StepsEditor {
  const editor = useContext(EditorHere);
  if (!editor) throw new Error("A step is drawn outside of its listener.");
  return editor;
}

function writtenPath(steps: Step[], [index, field, inner, ...rest]: StepAddress): Path {
  const step = steps[Number(index)];
  const open = step && field !== undefined && openStep(step);
  if (!open) return [Number(index)];
  const [, ...deeper] = writtenPath(stepsIn(open, String(field)), [Number(inner), ...rest]);
  return [Number(index), ...pathOfField(step, String(field), inner), ...deeper];
}

export function stepsEditor(listener: Listener, index: number): StepsEditor {
  const path = ["listeners", index, "do"];
  const steps = (): Step[] => currentDraft().listeners[index]?.do ?? [];
  const pathOf = (address: StepAddress): Path => [...path, ...writtenPath(steps(), address)];
  return {
    listener,
    pathOf,
    replace: (address, step) => setAt(path, spliceSteps(steps(), address, 1, step)),
    insert(address, step) {
      setAt(path, spliceSteps(steps(), address, 0, step));
      focusField(pathOf(address));
    },
    remove(address) {
      const left = spliceSteps(steps(), address, 1);
      editWithUndo("Removed the action.", (bot) => Object.assign(bot.listeners[index] ?? {}, { do: left }));
    },
    move(from, to) {
      const moved = moveStep(steps(), from, to);
      setAt(path, moved.steps);
      focusField([...pathOf(moved.at), "handle"]);
    },
  };
}
