import { CheckCheck, EyeOff, Hash, Info, MessagesSquare, Upload, User } from "lucide-react";
import type { ReactElement } from "react";
import { conversationKey } from "../../core/log/conversation";
import type { ConversationSummary } from "../../core/log/queries";
import { isLogged, type LogSettings } from "../../core/log/settings";
import { request } from "../api/client";
import { Button, IconButton } from "../controls/button";
import { Badge } from "../controls/chip";
import { Pane, PaneTitle } from "../controls/layout";
import { List, type ListRow } from "../controls/list";
import { useBotId } from "../stores/draft";
import { chooseLogFiles } from "./import";
import { changeView, nameOf, useLogView } from "./view";

const ALL = "all";
const ICONS = { channel: Hash, private: User, status: Info };
const ORDER = ["channel", "private", "status"];
const BY_NAME = new Intl.Collator();

/** By account and then by name, so that no row moves when someone speaks. */
function rowsOf(conversations: readonly ConversationSummary[]): Array<ListRow<ConversationSummary | undefined>> {
  const sorted = [...conversations].sort(
    (a, b) =>
      Number(!a.origin) - Number(!b.origin) ||
      BY_NAME.compare(a.origin, b.origin) ||
      ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) ||
      BY_NAME.compare(a.name, b.name),
  );
  return [
    { key: ALL, item: undefined },
    ...sorted.flatMap((item, i) => [
      ...(item.origin === sorted[i - 1]?.origin ? [] : [{ key: item.origin, heading: item.origin || "No account" }]),
      { key: conversationKey(item), item },
    ]),
  ];
}

function Row({ item, logged }: { item: ConversationSummary; logged: boolean }): ReactElement {
  const Icon = ICONS[item.kind];
  return (
    <>
      <Icon className="soft" />
      <span className={item.unread > 0 ? "grow clip log-unread" : "grow clip"}>{nameOf(item)}</span>{" "}
      {!logged && <EyeOff className="soft" role="img" aria-label="not logged" />}
      <Badge count={item.unread} />
      <span className="unseen">
        {[item.unread > 0 && "unread", item.origin && item.name && `on ${item.origin}`].filter(Boolean).join(" ")}
      </span>
    </>
  );
}

export interface ConversationsProps {
  conversations: readonly ConversationSummary[];
  settings: LogSettings;
}

export function Conversations({ conversations, settings }: ConversationsProps): ReactElement {
  const bot = useBotId();
  const { conversation } = useLogView();
  return (
    <Pane
      label="List of conversations"
      head={
        <>
          <PaneTitle>Log</PaneTitle>
          <IconButton
            icon={CheckCheck}
            label="Mark all as read"
            disabled={!conversations.some(({ unread }) => unread > 0)}
            onClick={() => request("log.markRead", { bot })}
          />
        </>
      }
    >
      <List
        label="Conversations"
        rows={rowsOf(conversations)}
        selected={conversation ? conversationKey(conversation) : ALL}
        onSelect={(_, item) => changeView({ conversation: item, around: undefined, opened: undefined })}
      >
        {(item) =>
          item ? (
            <Row item={item} logged={isLogged(settings, item)} />
          ) : (
            <>
              <MessagesSquare className="soft" />
              <span className="grow clip">Everything</span>
            </>
          )
        }
      </List>
      <div className="list-foot log-foot">
        <Button look="quiet" small icon={Upload} onClick={chooseLogFiles}>
          Import logs
        </Button>
      </div>
    </Pane>
  );
}
