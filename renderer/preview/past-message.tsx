import { MessagesSquare } from "lucide-react";
import type { ReactElement } from "react";
import { conversationOf } from "../../core/log/conversation";
import { describeStimulus } from "../../core/log/describe";
import type { Mark } from "../../core/matching/matcher";
import type { Stimulus } from "../../core/message";
import { Button } from "../controls/button";
import { dateAndTime } from "../controls/wording";
import { ChatText } from "../log/chat-text";
import { showEntry } from "../log/view";

export interface PastMessageProps {
  stimulus: Stimulus;
  /** Its id in the log. */
  entry?: number;
  marks: readonly Mark[];
}

/** Something that was heard once, with the way to its place in the log. */
export function PastMessage({ stimulus, entry, marks }: PastMessageProps): ReactElement {
  const conversation = conversationOf(stimulus);
  const isMessage = stimulus.kind === "message";
  const source = [isMessage && stimulus.who.nick, conversation.kind === "channel" && conversation.name];
  return (
    <div className="row top">
      <div className="grow">
        <p className="soft small clip">
          {[source.filter(Boolean).join(" in "), dateAndTime(stimulus.when)].filter(Boolean).join(", ")}
        </p>
        <ChatText text={describeStimulus(stimulus)} marks={isMessage ? marks : []} untabbed />
      </div>
      {entry !== undefined && (
        <Button
          look="quiet"
          small
          icon={MessagesSquare}
          className="square"
          aria-label="Show in the log"
          title="Show in the log"
          onClick={() => showEntry(entry, conversation)}
        />
      )}
    </div>
  );
}
