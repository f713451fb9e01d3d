import { Cable, Copy } from "lucide-react";
import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { RawLine } from "../../core/accounts/state";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Empty } from "../controls/layout";
import { useBotId } from "../stores/draft";
import { complain } from "../stores/toasts";

const POLL = 1000;
const NEAR_END = 24;

function lineOf({ when, direction, text }: RawLine): string {
  return `${new Date(when).toTimeString().slice(0, 8)} ${direction === "in" ? "←" : "→"} ${text}`;
}

/** The latest lines on the wire, secrets masked. It asks rather than listens, so it costs nothing while it is closed. */
export function RawTraffic({ id }: { id: string }): ReactElement {
  const bot = useBotId();
  const [lines, setLines] = useState<RawLine[]>([]);
  const scroller = useRef<HTMLDivElement>(null);
  const following = useRef(true);

  useEffect(() => {
    // Old lines drop off the top, so nothing changes under someone who has scrolled up to read.
    const look = (): unknown =>
      following.current && request("accounts.raw", { bot, account: id }).then(setLines, complain);
    const timer = setInterval(look, POLL);
    look();
    return () => clearInterval(timer);
  }, [bot, id]);

  useLayoutEffect(() => {
    if (lines.length > 0) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  }, [lines]);

  if (lines.length === 0)
    return (
      <Empty
        icon={Cable}
        text="While this account is switched on, its latest traffic shows here, with secrets masked."
      />
    );
  return (
    <>
      <div
        ref={scroller}
        className="page mono"
        role="log"
        aria-label="Raw traffic"
        aria-live="off"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard
        tabIndex={0}
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < NEAR_END;
        }}
      >
        {lines.map((line, i) => {
          const key = `${i}`;
          return (
            <p key={key} className={line.direction === "out" ? "raw-line tone-accent toned" : "raw-line"}>
              {lineOf(line)}
            </p>
          );
        })}
      </div>
      <div className="list-foot">
        <span className="grow soft small">Passwords and keys are masked.</span>
        <Button
          look="quiet"
          small
          icon={Copy}
          onClick={() => navigator.clipboard.writeText(lines.map(lineOf).join("\n"))}
        >
          Copy all
        </Button>
      </div>
    </>
  );
}
