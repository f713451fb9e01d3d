import { GraduationCap, MessagesSquare, Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import type { InboxItem } from "../../core/api/inbox";
import { counted } from "../../core/counted";
import { Button, IconButton } from "../controls/button";
import { Fold } from "../controls/layout";
import { type Choice, Picker } from "../controls/picker";
import { dateAndTime } from "../controls/wording";
import { describeListener } from "../listeners/describe";
import { listenFor, teach } from "../listeners/teach";
import { ChatText } from "../log/chat-text";
import { showEntry } from "../log/view";
import { currentDraft } from "../stores/draft";
import { complain } from "../stores/toasts";

const MOST_WORDINGS = 20;

export interface ItemProps {
  item: InboxItem;
  onTaught(): void;
  onDismiss(): Promise<void>;
}

/** Messages alike that got no answer, and the three things to do about them. */
export function Item({ item: { count, lastTime, wordings, closest }, onTaught, onDismiss }: ItemProps): ReactElement {
  const [{ text, who, entry }, ...others] = wordings;
  const choices = (): Choice[] =>
    currentDraft().listeners.map((listener) => ({
      label: listener.id,
      hint: describeListener(listener),
      pick: () => void teach(listener.id, text).then(onTaught, complain),
    }));
  return (
    <li className="inbox-item">
      <span className="inbox-count figure">
        {count.toLocaleString("en", { notation: "compact" })}
        <span aria-hidden>×</span>
        <span className="unseen"> {count === 1 ? "time" : "times"}</span>
      </span>
      <div className="stack tight grow">
        <p className="inbox-text">
          <ChatText text={text} />
        </p>
        <p className="soft small clip">
          {count === 1 ? `From ${who},` : "Last asked"} {dateAndTime(lastTime)}
        </p>
        {others.length > 0 && (
          <Fold label={counted(others.length, "other wording")}>
            <ul className="stack tight small">
              {others.slice(0, MOST_WORDINGS).map((other) => (
                <li key={other.key}>
                  <span className="soft figure">{other.count}×</span> <ChatText text={other.text} />
                </li>
              ))}
            </ul>
          </Fold>
        )}
        <div className="row wrap inbox-actions">
          {closest !== undefined && (
            <Button small icon={GraduationCap} onClick={() => teach(closest, text).then(onTaught)}>
              <span className="clip">Teach to {closest}</span>
            </Button>
          )}
          <Button small icon={Plus} onClick={() => listenFor(text)}>
            New listener
          </Button>
          <Picker
            label="Teach it to"
            choices={choices}
            trigger={
              <Button small look="quiet">
                {closest === undefined ? "Teach to a listener…" : "Teach to another…"}
              </Button>
            }
          />
        </div>
      </div>
      <IconButton small icon={MessagesSquare} label="Show in the log" onClick={() => showEntry(entry)} />
      <IconButton small icon={X} label="Dismiss" onClick={onDismiss} />
    </li>
  );
}
