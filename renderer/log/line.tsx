import { Check, CircleAlert, Clock, Cog, Ear, EyeOff, Info, type LucideIcon, MoveRight } from "lucide-react";
import { memo, type ReactElement, type ReactNode } from "react";
import type { Delivery } from "../../core/chat";
import { nickOfEntry, textOf } from "../../core/log/describe";
import { answersOf, isError, isHeard, isUnanswered, type LogEntry } from "../../core/log/entry";
import { searchWords } from "../../core/log/search-words";
import type { Mark } from "../../core/matching/matcher";
import { Chip } from "../controls/chip";
import { classes } from "../controls/classes";
import { hueOf } from "../styles/tones";
import { ChatText } from "./chat-text";
import { changeView, nameOf } from "./view";

const CLOCK = new Intl.DateTimeFormat(undefined, { hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
const NOTE_ICONS = { did: Cog, skipped: EyeOff, failed: CircleAlert };

function DeliveryMark({ delivery }: { delivery: Delivery }): ReactElement {
  switch (delivery.kind) {
    case "waiting":
      return <Chip icon={Clock}>Waiting</Chip>;
    case "sent":
      return (
        <span className="line-sent" title="Sent">
          <Check />
          <span className="unseen">Sent</span>
        </span>
      );
    case "dropped":
      return <span className="small tone-bad toned">Dropped: {delivery.reason}</span>;
  }
}

/** What came of a line. */
function Outcome({ entry }: { entry: LogEntry }): ReactNode {
  if (entry.kind === "said") return <DeliveryMark delivery={entry.delivery} />;
  if (!isHeard(entry)) return null;
  if (entry.ignored) return <span className="small soft">Ignored: {entry.ignored}</span>;
  if (entry.decision?.refusal) return <span className="small tone-bad toned">{entry.decision.refusal}</span>;
  const answers = entry.decision?.taken ? [entry.decision.taken] : answersOf(entry);
  return (
    <>
      {answers.map(({ listener: id }) => (
        <Chip key={id} tone="accent" icon={Ear} hint="The listener that answered">
          {id}
        </Chip>
      ))}
      {isUnanswered(entry) && <Chip tone="warn">Unanswered</Chip>}
    </>
  );
}

function iconOf(entry: LogEntry): LucideIcon {
  if (entry.kind === "note") return NOTE_ICONS[entry.outcome];
  if (entry.kind === "status") return entry.level === "error" ? CircleAlert : Info;
  return MoveRight;
}

/** During a search the words that were sought are marked, and otherwise those that the listener matched. */
function marksOf(entry: LogEntry, text: string, sought: readonly string[]): Mark[] {
  if (sought.length === 0) return (entry.kind === "message" && answersOf(entry)[0]?.marks) || [];
  return [...text.matchAll(/[\p{L}\p{M}\p{N}]+|\p{Extended_Pictographic}/gu)]
    .filter(([word]) => searchWords(word).some((part) => sought.includes(part)))
    .map(({ 0: word, index }) => ({ start: index, end: index + word.length }));
}

export interface SayingProps {
  entry: LogEntry;
  sought?: readonly string[];
  untabbed?: boolean;
}

/** Who said what, or what happened, and what came of it. */
export function Saying({ entry, sought = [], untabbed }: SayingProps): ReactElement {
  const text = textOf(entry);
  const words = <ChatText text={text} marks={marksOf(entry, text, sought)} untabbed={untabbed} />;
  const after = (
    <span className="line-outcome">
      {entry.cut && <span className="small soft">(cut short)</span>}
      <Outcome entry={entry} />
    </span>
  );
  if (entry.kind !== "message" && entry.kind !== "said") {
    const Icon = iconOf(entry);
    return (
      <p className={classes("line-body", isError(entry) ? "tone-bad toned" : "soft")}>
        <Icon /> {entry.kind === "note" && `${entry.cause.listener}: `}
        {words} {after}
      </p>
    );
  }
  const nick = nickOfEntry(entry) ?? "";
  const style = entry.kind === "said" ? entry.style : entry.stimulus.style;
  return (
    <p className={classes("line-body", style === "action" && "irc-italic")}>
      <bdi className={classes("line-nick toned", entry.kind === "said" ? "tone-accent own" : hueOf(nick))}>
        {style === "action" ? `* ${nick}` : style === "notice" ? `-${nick}-` : nick}
      </bdi>{" "}
      {words} {after}
    </p>
  );
}

export interface LineProps {
  entry: LogEntry;
  opened: boolean;
  /** Names its conversation, where several are shown together. */
  placed: boolean;
  sought: readonly string[];
}

export const Line = memo(({ entry, opened, placed, sought }: LineProps): ReactElement => {
  const { id, time, conversation } = entry;

  function open(): void {
    if (getSelection()?.isCollapsed !== false) changeView({ opened: id });
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the log holds the focus and takes the keys
    <article className="log-line" data-entry={id} aria-current={opened || undefined} onClick={open}>
      <time className="line-time">{CLOCK.format(time)}</time>{" "}
      {placed && (
        <span
          className="line-place clip"
          title={[nameOf(conversation), conversation.origin].filter(Boolean).join(", ")}
        >
          {conversation.name || conversation.origin}
        </span>
      )}{" "}
      <Saying entry={entry} sought={sought} untabbed />
    </article>
  );
});
