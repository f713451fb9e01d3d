import { Inbox } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import type { InboxItem } from "../../core/api/inbox";
import { counted } from "../../core/counted";
import { stripFormatting } from "../../core/language/formatting";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Callout, Empty, Pane, PaneTitle } from "../controls/layout";
import { Split } from "../controls/split";
import { useBotId, useDraftStore } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { complain, toast } from "../stores/toasts";
import { Item } from "./item";
import { Overview } from "./overview";
import "./inbox.css";

const AT_A_TIME = 40;
const LONGEST_QUOTE = 60;

function Unanswered(): ReactElement {
  const bot = useBotId();
  const revision = useDraftStore((state) => state.revision);
  const [most, setMost] = useState(AT_A_TIME);
  const list = useRef<HTMLUListElement>(null);
  const { data, error } = useQuery(
    "inbox.list",
    { bot, revision, most },
    { on: ["logged", "log", "check"], every: 1000 },
  );
  /** Dismissed a moment ago, while the host's list may still hold them. */
  const [dismissed, setDismissed] = useState<ReadonlySet<string>>(new Set());
  const items = data?.items.filter(({ wordings }) => !dismissed.has(wordings[0].key)) ?? [];
  const unlisted = data ? data.groups - data.items.length : 0;
  /** The row with the focus is about to go. */
  const keepFocus = (): void => list.current?.focus({ preventScroll: true });

  async function dismiss({ wordings }: InboxItem): Promise<void> {
    const [{ key, text }] = wordings;
    const keys = wordings.map((wording) => wording.key);
    await request("inbox.dismiss", { bot, keys });
    keepFocus();
    setDismissed((before) => new Set(before).add(key));
    const undo = (): void => {
      setDismissed((before) => new Set([...before].filter((other) => other !== key)));
      request("inbox.dismiss", { bot, keys, undo: true }).catch(complain);
    };
    const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
    toast(`Dismissed “${stripFormatting(quote)}”.`, { action: { label: "Undo", run: undo } });
  }

  const head = (
    <>
      <PaneTitle>Inbox</PaneTitle>
      {items.length > 0 && <span className="soft small clip inbox-hint">Meant for the bot, and not answered</span>}
    </>
  );
  return (
    <Pane label="Inbox" head={head}>
      {error && <Callout tone="bad">{error}</Callout>}
      {data && items.length + unlisted === 0 ? (
        <Empty icon={Inbox} text="What people ask the bot and get no answer to gathers here, for you to teach it.">
          <Button onClick={() => goTo("log")}>See the log</Button>
        </Empty>
      ) : (
        <ul
          ref={list}
          className="inbox-items"
          aria-label="Unanswered messages"
          aria-busy={!data && !error}
          tabIndex={-1}
        >
          {items.map((item) => (
            <Item key={item.wordings[0].key} item={item} onTaught={keepFocus} onDismiss={() => dismiss(item)} />
          ))}
          {unlisted > 0 && (
            <li className="inbox-item">
              <Button small onClick={() => setMost(Math.min(most + AT_A_TIME, 1000))}>
                Show more of the {counted(unlisted, "other")}
              </Button>
            </li>
          )}
        </ul>
      )}
    </Pane>
  );
}

export function InboxScreen(): ReactElement {
  return (
    <Split id="overview" at="end" width={340} side={<Overview />}>
      <Unanswered />
    </Split>
  );
}
