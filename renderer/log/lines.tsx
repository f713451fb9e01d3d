import { ArrowDown } from "lucide-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useLayoutEffect, useMemo, useRef } from "react";
import { useStore } from "zustand";
import type { LogEntry } from "../../core/log/entry";
import { searchWords } from "../../core/log/search-words";
import { Button } from "../controls/button";
import { Callout } from "../controls/layout";
import type { Feed } from "./feed";
import { Line } from "./line";
import { lineElement, type SteadyScroll, steadyScroll } from "./steady-scroll";
import { changeView, type LogView } from "./view";

const DAY_NAME = new Intl.DateTimeFormat(undefined, { dateStyle: "full" });

/** The breaks that go before an entry: a new day, and the start of what is unread. */
function breaksBetween(before: LogEntry | undefined, entry: LogEntry, readTo: number | undefined): ReactNode[] {
  const newDay = !before || new Date(before.time).toDateString() !== new Date(entry.time).toDateString();
  const firstUnread = readTo !== undefined && before !== undefined && before.id <= readTo && entry.id > readTo;
  return [
    newDay && (
      <p key={`day ${entry.id}`} className="log-break">
        {DAY_NAME.format(entry.time)}
      </p>
    ),
    firstUnread && (
      <p key="unread" className="log-break unread">
        New
      </p>
    ),
  ];
}

export interface LinesProps {
  feed: Feed;
  view: LogView;
  /** The last entry that had been read when the conversation was opened, if more had come since. */
  readTo?: number;
  following: boolean;
  onFollowing(following: boolean): void;
  /** Stands in for the lines when there are none. */
  empty: ReactNode;
}

export function Lines({ feed, view, readTo, following, onFollowing, empty }: LinesProps): ReactElement {
  const { around, opened, conversation, filters } = view;
  const { page, error } = useStore(feed.store);
  const entries = page?.entries ?? [];
  const scroller = useRef<HTMLDivElement>(null);
  const scroll = useRef<SteadyScroll>(undefined);
  const sought = useMemo(() => searchWords(filters.search ?? ""), [filters.search]);

  useLayoutEffect(() => {
    scroll.current = scroller.current ? steadyScroll(scroller.current, feed, around, onFollowing) : undefined;
    return scroll.current?.stop;
  }, [feed, around, onFollowing]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: these are what move the lines
  useLayoutEffect(() => scroll.current?.settle(), [page, readTo]);

  function toEnd(): void {
    if (around === undefined) void scroll.current?.toEnd();
    else changeView({ around: undefined });
  }

  function press(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === "Escape") changeView({ opened: undefined });
    if (event.key === "End") toEnd();
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const log = event.currentTarget;
    const at = entries.findIndex(({ id }) => id === opened);
    const inSight = ({ id }: LogEntry): boolean =>
      (lineElement(log, id)?.offsetTop ?? 0) < log.scrollTop + log.clientHeight;
    const next = at < 0 ? entries.findLast(inSight) : entries[at + step];
    if (!next) return;
    lineElement(log, next.id)?.scrollIntoView({ block: "nearest" });
    changeView({ opened: next.id });
  }

  return (
    <div className="log-lines">
      {error && <Callout tone="bad">{error}</Callout>}
      <div
        ref={scroller}
        className="log-scroller"
        role="log"
        aria-label="Messages"
        aria-description="The up and down arrows open one line after another."
        aria-live="off"
        aria-busy={!page && !error}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
        tabIndex={0}
        onKeyDown={press}
      >
        {page && entries.length === 0 && empty}
        {entries.flatMap((entry, i) => [
          ...breaksBetween(entries[i - 1], entry, readTo),
          <Line key={entry.id} entry={entry} opened={entry.id === opened} placed={!conversation} sought={sought} />,
        ])}
      </div>
      {page && !following && (
        <Button small icon={ArrowDown} className="log-to-end" onClick={toEnd}>
          Latest messages
        </Button>
      )}
    </div>
  );
}
