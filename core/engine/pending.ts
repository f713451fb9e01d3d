import { readStep } from "../actions/step";
import { rowsOf } from "../memory/table";
import type { Store } from "../store";
import type { OpenQuestion, Waiter } from "./waiting";

/** An open question or something to do later, as the window lists it. */
export interface Pending {
  /** What to cancel it by. */
  key: string;
  listener: string;
  account?: string;
  who?: string;
  where?: string;
  since: number;
  /** When the question times out, or the thing is done. */
  due: number;
  /** The question, or a summary of what will be done. */
  text: string;
}

function listed<T extends Waiter>(rows: Array<[string, T]>, textOf: (waiter: T) => string): Pending[] {
  return rows
    .map(([key, waiter]): Pending => {
      const { course, since, due } = waiter;
      const { origin, who, where } = course.scene;
      const scene = { account: origin?.id, who: who?.nick, where: where?.name };
      return { key, listener: course.listener, ...scene, since, due, text: textOf(waiter) };
    })
    .sort((a, b) => a.due - b.due);
}

/** Soonest first. */
export function listQuestions(store: Store): Pending[] {
  return listed(rowsOf<OpenQuestion>(store, "questions"), ({ question }) => question.text);
}

export function cancelQuestion(store: Store, key: string): void {
  store.delete("questions", key);
}

/** The things to do later, soonest first. */
export function listTasks(store: Store): Pending[] {
  return listed(rowsOf<Waiter>(store, "tasks"), ({ course }) =>
    (course.frames[0]?.steps ?? [])
      .flatMap((step) => readStep(step) ?? [])
      .map(({ action, values }) => action.summary(values))
      .join("; "),
  );
}

export function cancelTask(store: Store, key: string): void {
  store.delete("tasks", key);
}
