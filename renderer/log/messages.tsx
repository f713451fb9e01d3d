import { Download, Eraser, Eye, EyeOff, MessagesSquare, SearchX, Settings2, Upload } from "lucide-react";
import { type ReactElement, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { conversationKey } from "../../core/log/conversation";
import type { ConversationSummary } from "../../core/log/queries";
import { isLogged, type LogSettings } from "../../core/log/settings";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Callout, Empty, Pane } from "../controls/layout";
import { type MenuEntry, MoreMenu } from "../controls/menu";
import { useBotId } from "../stores/draft";
import { complain } from "../stores/toasts";
import { createFeed } from "./feed";
import { ActiveFilters, FilterButton, Search } from "./filters";
import { setLogged } from "./forgetting";
import { chooseLogFiles } from "./import";
import { Lines } from "./lines";
import { SpeakAnywhere, SpeakIn } from "./speak";
import { filterOf, isFiltered, type LogView, nameOf, setFilters } from "./view";

export type LogDialog = { kind: "export" } | { kind: "settings" } | { kind: "erase"; person: string };

function watchVisibility(onChange: () => void): () => void {
  document.addEventListener("visibilitychange", onChange);
  return () => document.removeEventListener("visibilitychange", onChange);
}

/** Marks a conversation read for as long as its end is in sight. Gives where the unread began when it was opened. */
function useReading(summary: ConversationSummary | undefined, atEnd: boolean): number | undefined {
  const bot = useBotId();
  const visible = useSyncExternalStore(watchVisibility, () => document.visibilityState === "visible");
  const [opened, setOpened] = useState(summary);
  if (summary && !opened) setOpened(summary);
  useEffect(() => {
    if (!summary?.unread || !atEnd || !visible) return;
    request("log.markRead", { bot, conversation: { origin: summary.origin, key: summary.key } }).catch(complain);
  }, [bot, summary, atEnd, visible]);
  return opened?.unread ? opened.readTo : undefined;
}

function NoLines({ view: { filters } }: { view: LogView }): ReactElement {
  return isFiltered(filters) ? (
    <Empty
      icon={SearchX}
      text={filters.search?.trim() ? "No line fits. A search looks for whole words." : "No line fits."}
    >
      <Button onClick={() => setFilters({})}>Show all lines</Button>
    </Empty>
  ) : (
    <Empty icon={MessagesSquare} text="All that the bot hears and says shows here once it is connected.">
      <Button look="primary" icon={Upload} onClick={chooseLogFiles}>
        Import a log that you have
      </Button>
    </Empty>
  );
}

function Stream({ view, summary }: { view: LogView; summary?: ConversationSummary }): ReactElement {
  const bot = useBotId();
  const asked = JSON.stringify(filterOf(view));
  const feed = useMemo(() => createFeed(bot, JSON.parse(asked), view.around), [bot, asked, view.around]);
  const [following, setFollowing] = useState(view.around === undefined);
  const filtered = isFiltered(view.filters);
  const readTo = useReading(summary, following && !filtered);
  return (
    <Lines
      feed={feed}
      view={view}
      readTo={filtered ? undefined : readTo}
      following={following}
      onFollowing={setFollowing}
      empty={<NoLines view={view} />}
    />
  );
}

export interface MessagesProps {
  view: LogView;
  conversations: readonly ConversationSummary[];
  settings: LogSettings;
  onDialog(dialog: LogDialog): void;
}

/** The wide pane of the Log screen. */
export function Messages({ view, conversations, settings, onDialog }: MessagesProps): ReactElement {
  const { conversation, filters } = view;
  const key = conversation && conversationKey(conversation);
  const summary = conversation && conversations.find((one) => conversationKey(one) === key);
  const logged = !conversation || isLogged(settings, conversation);
  const name = conversation ? nameOf(conversation) : "Everything";
  const menu: MenuEntry[] = [
    { label: "Export…", icon: Download, run: () => onDialog({ kind: "export" }) },
    { label: "Import logs…", icon: Upload, run: chooseLogFiles },
    "separator",
    !!conversation?.origin &&
      conversation.kind !== "status" && {
        label: `${logged ? "Stop logging" : "Log"} ${name}`,
        icon: logged ? EyeOff : Eye,
        run: () => setLogged(settings, conversation, !logged),
      },
    { label: "What the log keeps…", icon: Settings2, run: () => onDialog({ kind: "settings" }) },
    {
      label: "Erase a person…",
      icon: Eraser,
      danger: true,
      run: () => onDialog({ kind: "erase", person: conversation?.kind === "private" ? name : (filters.person ?? "") }),
    },
  ];
  const head = (
    <>
      <h2 className="pane-title clip log-title">{name}</h2>
      <Search filters={filters} />
      <FilterButton filters={filters} />
      <MoreMenu label="More about the log" entries={menu} />
    </>
  );
  return (
    <Pane label="Conversation" head={head}>
      <ActiveFilters filters={filters} />
      {conversation && !logged && (
        <div className="log-bar">
          <Callout
            actions={
              <Button small onClick={() => setLogged(settings, conversation, true)}>
                Log it again
              </Button>
            }
          >
            {name} is not being logged. The bot still answers there.
          </Callout>
        </div>
      )}
      <Stream key={`lines of ${key}`} view={view} summary={summary} />
      {conversation ? (
        <SpeakIn key={key} conversation={conversation} />
      ) : (
        <SpeakAnywhere conversations={conversations} />
      )}
    </Pane>
  );
}
