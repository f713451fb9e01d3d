import { create } from "zustand";
import { reasonOf } from "../../core/problem";

export interface Toast {
  id: number;
  text: string;
  tone?: "bad";
  action?: { label: string; run(): void };
}

const MOST = 3;
let lastId = 0;

export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

export function toast(text: string, extra: Pick<Toast, "tone" | "action"> = {}): number {
  const id = ++lastId;
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.text !== text), { id, text, ...extra }].slice(-MOST),
  }));
  return id;
}

export function dismissToast(id: number): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other.id !== id) }));
}

/** For `.catch`: shows what went wrong. */
export function complain(error: unknown): undefined {
  toast(reasonOf(error), { tone: "bad" });
  return undefined;
}
