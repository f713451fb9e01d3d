import { create } from "zustand";
import type { Conversation, ConversationId } from "../../core/log/conversation";
import type { LogFilter } from "../../core/log/queries";
import { currentBotId, useBotId } from "../stores/draft";
import { goTo } from "../stores/navigation";

/** The filters as the person set them. Days are local, written 2026-04-20, and both count. */
export interface Filters {
  search?: string;
  person?: string;
  listener?: string;
  unanswered?: boolean;
  errors?: boolean;
  firstDay?: string;
  lastDay?: string;
}

/** What the Log screen shows. It is kept while the person looks at another screen. */
export interface LogView {
  /** Absent for all of them together. */
  conversation?: Conversation;
  filters: Filters;
  /** The entry to start at, instead of the end. */
  around?: number;
  /** The entry whose details are open. */
  opened?: number;
}

const EVERYTHING: LogView = { filters: {} };
const useViews = create<{ bot?: string; view: LogView }>(() => ({ view: EVERYTHING }));

export function useLogView(): LogView {
  const id = useBotId();
  return useViews(({ bot, view }) => (bot === id ? view : EVERYTHING));
}

export function changeView(change: Partial<LogView>): void {
  const id = currentBotId();
  useViews.setState(({ bot, view }) => ({ bot: id, view: { ...(bot === id ? view : EVERYTHING), ...change } }));
}

export function setFilters(filters: Filters): void {
  changeView({ filters, around: undefined });
}

/** Goes to the log, on nothing but this. */
export function showInLog(view: Partial<LogView>): void {
  useViews.setState({ bot: currentBotId(), view: { ...EVERYTHING, ...view } });
  goTo("log");
}

/** Goes to an entry, among the lines around it, and opens it. */
export function showEntry(id: number, conversation?: Conversation): void {
  showInLog({ conversation, around: id, opened: id });
}

export function isFiltered(filters: Filters): boolean {
  return Object.values(filters).some((value) => (typeof value === "string" ? value.trim() : value));
}

function midnight(day: string | undefined, daysLater: number): number | undefined {
  const date = new Date(`${day}T00:00`);
  const time = date.setDate(date.getDate() + daysLater);
  return Number.isNaN(time) ? undefined : time;
}

export function idOf({ origin, key }: ConversationId): ConversationId {
  return { origin, key };
}

export function filterOf({ conversation, filters: { firstDay, lastDay, ...rest } }: LogView): LogFilter {
  return {
    ...rest,
    conversation: conversation && idOf(conversation),
    from: midnight(firstDay, 0),
    to: midnight(lastDay, 1),
  };
}

export function nameOf({ origin, kind, name }: Conversation): string {
  if (kind !== "status") return name;
  return origin ? `News of ${origin}` : "Schedules, notifiers";
}
