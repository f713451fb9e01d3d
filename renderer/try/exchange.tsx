import { BookmarkPlus, ChevronRight, CircleAlert, Cog, EyeOff } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import type { TrialTurn } from "../../core/api/trial";
import { nickOf } from "../../core/bot/defaults";
import { describeDuration, parseDuration } from "../../core/duration";
import type { Effect } from "../../core/engine/rehearsal";
import { stripFormatting } from "../../core/language/formatting";
import { cameClose } from "../../core/matching/came-close";
import type { Cue } from "../../core/saved-tests/schema";
import { EVENTS, isEventName } from "../../core/triggers/event-names";
import { valueInWords } from "../../core/value-in-words";
import { Button, IconButton } from "../controls/button";
import { Callout } from "../controls/layout";
import { MarkedText } from "../controls/marked-text";
import { ExplanationView, ListenerLink } from "../explain/explanation";
import { TeachButton } from "../listeners/teach";
import { useBotId, useDraft } from "../stores/draft";
import { AnswerAs } from "./answer-as";
import { type Exchange, sendCue } from "./trial";

const NOTE_ICONS = { did: Cog, skipped: EyeOff, failed: CircleAlert };

/** What a cue does, for one that is not a message. */
export function describeCue({ event, notifier, schedule, wait }: Cue): string {
  if (event !== undefined) return isEventName(event) ? EVENTS[event].label : `The server sends ${event}`;
  if (notifier !== undefined) return `The notifier ${notifier} is called`;
  if (schedule !== undefined) return `The schedule of ${schedule} comes due`;
  return wait === undefined ? "The clock is set" : `${describeDuration(parseDuration(wait) ?? 0)} later`;
}

function EffectView({ effect, turn }: { effect: Effect; turn: TrialTurn }): ReactNode {
  const nick = useDraft(nickOf);
  if (effect.kind === "speech") {
    const { account, to, text, style } = effect.speech;
    const { stimulus } = turn;
    const isReply = stimulus?.kind === "message" && stimulus.where.address === to && stimulus.origin.id === account;
    return (
      <div className="bubble from-bot">
        <span className="bubble-from">
          {nick}
          {!isReply && ` to ${to}${account && ` on ${account}`}`}
          {style === "notice" && ", as a notice"}
        </span>{" "}
        <span className="said">
          {style === "action" ? <em>{`* ${nick} ${stripFormatting(text)}`}</em> : stripFormatting(text)}
        </span>
        {!isReply && <AnswerAs speech={effect.speech} />}
      </div>
    );
  }
  const { kind, text } =
    effect.kind === "note" ? effect.note : { kind: "did" as const, text: describeCommand(effect.command) };
  const Icon = NOTE_ICONS[kind];
  return (
    <p className={kind === "failed" ? "try-note tone-bad toned" : "try-note soft"}>
      <Icon />
      <span className="said">{text}</span>
    </p>
  );
}

function describeCommand({ kind, ...details }: Extract<Effect, { kind: "command" }>["command"]): string {
  return `Would do “${kind.replace("-", " ")}” (${valueInWords(JSON.parse(JSON.stringify(details)))}).`;
}

/** Why nothing ran, in one line. */
function Silence({ turn: { explanation } }: { turn: TrialTurn }): ReactElement {
  const closest = explanation?.losers.find(cameClose) ?? explanation?.nearMisses[0];
  return (
    <div className="soft small">
      <p>
        No answer. {explanation?.refusal}
        {closest && (
          <>
            Closest: <ListenerLink id={closest.listener} />
          </>
        )}
      </p>{" "}
      {closest && <p>{closest.reason}</p>}
    </div>
  );
}

function Outcome({ cue, turn, onSave }: { cue: Cue; turn: TrialTurn; onSave(): void }): ReactElement {
  const bot = useBotId();
  const [open, setOpen] = useState(false);
  const { stimulus, explanation, listeners, takenBy, effects } = turn;
  const text = stimulus?.kind === "message" ? stimulus.what : undefined;
  const silent = explanation !== undefined && listeners.length === 0;
  const unheard =
    explanation?.winners.every(({ trigger }) => trigger === "fallback") &&
    explanation.losers.every(({ cause }) => cause === "unsure");
  return (
    <>
      {effects.map((effect, i) => {
        const key = `${i}`;
        return <EffectView key={key} effect={effect} turn={turn} />;
      })}
      {silent && <Silence turn={turn} />}
      <div className="try-tools">
        {explanation && (
          <Button
            look="quiet"
            small
            icon={ChevronRight}
            className="disclosure"
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            Why
          </Button>
        )}
        <span className="grow clip soft small">
          {takenBy === "help" && "The built-in help"}
          {takenBy === "question" && "Answers a question of "}
          {listeners.map((id) => (
            <ListenerLink key={id} id={id} />
          ))}
        </span>
        {text && unheard && (
          <TeachButton
            text={text}
            nearest={explanation?.nearMisses.map(({ listener }) => listener) ?? []}
            onTaught={() => sendCue(bot, cue)}
          />
        )}
        <IconButton small icon={BookmarkPlus} label="Save as a test" onClick={onSave} />
      </div>
      {open && explanation && (
        <div className="card" ref={revealed}>
          <ExplanationView explanation={explanation} text={text} />
        </div>
      )}
    </>
  );
}

function revealed(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** One cue in Try, and all that came of it. */
export function ExchangeView({
  exchange: { cue, turn, error },
  onSave,
}: {
  exchange: Exchange;
  onSave(): void;
}): ReactElement {
  const heard = turn?.stimulus?.kind === "message" ? turn.stimulus.what : cue.text;
  return (
    <article className="exchange" aria-busy={!turn && !error}>
      {heard === undefined ? (
        <p className="try-happening soft small">{describeCue(cue)}</p>
      ) : (
        <div className="bubble from-person">
          <span className="bubble-from">{[cue.who ?? "you", cue.where].filter(Boolean).join(" in ")}</span>{" "}
          <MarkedText text={heard} marks={turn?.explanation?.winners[0]?.marks ?? []} />
        </div>
      )}
      {error && <Callout tone="bad">{error}</Callout>}
      {turn && <Outcome cue={cue} turn={turn} onSave={onSave} />}
    </article>
  );
}
