import { ArrowDown, ArrowUp, Check, Pencil, Trash2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { stripFormatting } from "../../core/language/formatting";
import type { TurnResult } from "../../core/saved-tests/run";
import type { TestTurn } from "../../core/saved-tests/schema";
import { acceptResult, kindOfTurn } from "../../core/saved-tests/turns";
import { valueInWords } from "../../core/value-in-words";
import { Button, IconButton } from "../controls/button";
import { Callout } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { ListenerLink } from "../explain/explanation";
import { setAt } from "../stores/draft";
import { describeCue } from "../try/exchange";
import { PassMark } from "./pass-mark";
import { useSpeaker } from "./speaker";
import { moveTurn, removeTurn } from "./test-edits";
import { TurnForm } from "./turn-form";

function Cue({ turn }: { turn: TestTurn }): ReactElement {
  const { text, data, at } = turn;
  const speaker = useSpeaker(turn);
  return (
    <div className={text === undefined ? "turn-happening" : "bubble from-person"}>
      {speaker && <span className="bubble-from">{speaker}</span>}{" "}
      <span className="said">{text === undefined ? describeCue(turn) : stripFormatting(text) || "…"}</span>{" "}
      {!speaker && at && <span className="bubble-from">At {at}</span>}
      {data !== undefined && <span className="bubble-from clip">With {valueInWords(data)}</span>}
    </div>
  );
}

interface SideProps {
  title: string;
  listeners: string[];
  /** Absent where anything will do. */
  replies?: string[];
  children?: ReactNode;
}

function Side({ title, listeners, replies, children }: SideProps): ReactElement {
  return (
    <fieldset className="stack tight" aria-label={title}>
      <div className="row wrap soft small">
        <strong>{title}</strong>
        {listeners.length > 0 && <span>from</span>}
        {listeners.map((id) => (
          <ListenerLink key={id} id={id} />
        ))}
      </div>
      {replies?.map((text, i) => {
        const key = `${i}`;
        return (
          <p key={key} className="bubble from-bot said">
            {stripFormatting(text) || "…"}
          </p>
        );
      })}
      {!replies?.length && <p className="soft turn-nothing">{replies ? "Silence" : "Anything"}</p>}
      {children}
    </fieldset>
  );
}

export interface TurnViewProps {
  /** The index of its test, its own, and how many turns there are. */
  place: { test: number; index: number; count: number };
  turn: TestTurn;
  result?: TurnResult;
  /** Whether the result is about the draft as it stands. */
  fresh: boolean;
  editing: boolean;
  /** Opens the form of the turn at this index, or of none. */
  onEdit(index: number | undefined): void;
}

function Tools({ place: { test, index, count }, editing, onEdit }: TurnViewProps): ReactElement {
  const name = `turn ${index + 1}`;
  const then = (change: () => void) => (): void => {
    onEdit(undefined);
    change();
  };
  return (
    <div className="row turn-tools">
      <IconButton
        small
        icon={editing ? Check : Pencil}
        label={editing ? `Done with ${name}` : `Edit ${name}`}
        onClick={() => onEdit(editing ? undefined : index)}
      />
      <MoreMenu
        small
        label={`More for ${name}`}
        entries={[
          { label: "Move up", icon: ArrowUp, disabled: index === 0, run: then(() => moveTurn(test, index, index - 1)) },
          {
            label: "Move down",
            icon: ArrowDown,
            disabled: index === count - 1,
            run: then(() => moveTurn(test, index, index + 1)),
          },
          "separator",
          { label: "Delete", icon: Trash2, danger: true, run: then(() => removeTurn(test, index)) },
        ]}
      />
    </div>
  );
}

/** One turn of a test: what happens, and what is expected beside what the bot did. */
export function TurnView(props: TurnViewProps): ReactElement {
  const { place, turn, result, fresh, editing } = props;
  const path = ["tests", place.test, "turns", place.index];
  const checks = turn.replies !== undefined || Boolean(turn.listener);
  const isPause = ["wait", "at"].includes(kindOfTurn(turn)) && !checks && !result?.happened.replies.length;
  const accept = (label: string): ReactNode =>
    result &&
    !result.refused && (
      <Button small className="start" disabled={!fresh} onClick={() => setAt(path, acceptResult(result))}>
        {label}
      </Button>
    );
  return (
    <li className="card stack turn" aria-label={`Turn ${place.index + 1}`} aria-busy={!fresh}>
      <div className="row top">
        <span className="turn-mark">
          <PassMark passed={result && !result.difference} checks={checks} />
        </span>
        <div className="grow stack">{editing ? <TurnForm turn={turn} path={path} /> : <Cue turn={turn} />}</div>
        <Tools {...props} />
      </div>
      {!isPause && (
        <div className="turn-sides">
          <Side title="Expected" listeners={turn.listener ? [turn.listener] : []} replies={turn.replies} />
          {result && !result.refused && (
            <Side title="Actual" {...result.happened}>
              {!checks && accept("Expect this")}
            </Side>
          )}
        </div>
      )}
      {result?.difference && (
        <Callout tone="warn" actions={accept("Accept the new result")}>
          {result.difference}
        </Callout>
      )}
    </li>
  );
}
