import { create } from "zustand";
import type { LogSummary } from "../../core/api/log";
import { watch } from "../api/watch";

const EMPTY: LogSummary = { unread: 0, chat: 0 };

/** Of the open bot's log. It is at hand before a screen is drawn, so that nothing shifts when it arrives. */
export const useLogSummary = create<LogSummary>(() => EMPTY);

export function followLogSummary(bot: string): () => void {
  const stop = watch("log.summary", { bot }, { on: ["logged", "log"], every: 500 }, ({ data = EMPTY }) =>
    useLogSummary.setState(data),
  );
  return () => {
    stop();
    useLogSummary.setState(EMPTY);
  };
}
