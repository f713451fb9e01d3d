import type { ReactElement, ReactNode } from "react";
import type { Path } from "../../core/problem";
import { TEST_TIME } from "../../core/saved-tests/run";
import type { TestTurn } from "../../core/saved-tests/schema";
import { changeTurn, kindOfTurn, type TurnKind, withKind } from "../../core/saved-tests/turns";
import { DurationInput } from "../controls/duration-input";
import { Fold } from "../controls/layout";
import { Select } from "../controls/select";
import { Segmented } from "../controls/toggles";
import { CodeField } from "../forms/code-field";
import { Field } from "../forms/field";
import { Lines } from "../forms/lines";
import { PickField } from "../forms/pick-field";
import { ValueField } from "../forms/value-field";
import { EventLine } from "../listeners/event-line";
import { currentDraft, setAt } from "../stores/draft";
import { PersonaForm } from "../try/persona-form";
import { useSpeaker } from "./speaker";

const KINDS: Record<TurnKind, string> = {
  text: "A message",
  event: "An event",
  notifier: "A notifier is called",
  schedule: "A schedule comes due",
  wait: "Time passes",
  at: "The clock is set",
};
const REPLIES = { any: "Anything", none: "Nothing", these: "This" };

interface Props {
  turn: TestTurn;
  change(change: TestTurn): void;
}

function scheduled(): string[] {
  return currentDraft().listeners.flatMap(({ id, schedule }) => (schedule?.length ? id : []));
}

function firstValueOf(kind: TurnKind): string {
  const [notifier = ""] = currentDraft().listeners.flatMap((listener) => listener.notifier ?? []);
  const at = new Date(TEST_TIME).toISOString().replace(/\.\d+/, "");
  return { text: "", event: "join", notifier, schedule: scheduled()[0] ?? "", wait: "10m", at }[kind];
}

function CueControl({ turn, change }: Props): ReactNode {
  const kind = kindOfTurn(turn);
  const props = { value: turn[kind] ?? "", onChange: (value = "") => change({ [kind]: value }) };
  switch (kind) {
    case "text":
      return <CodeField {...props} label="Message" lines="some" placeholder="What someone says to the bot" />;
    case "event":
      return <EventLine {...props} label="Event" />;
    case "notifier":
      return <PickField {...props} required label="Notifier" from="notifier" />;
    case "schedule":
      return <Select {...props} label="Schedule" options={scheduled().map((id) => [id, id] as const)} />;
    case "wait":
      return <DurationInput {...props} label="Time that passes" />;
    case "at":
      return null;
  }
}

function Expectation({ turn: { listener, replies }, change }: Props): ReactElement {
  return (
    <>
      <Field half label="The bot must say">
        <Segmented
          label="The bot must say"
          options={REPLIES}
          value={replies ? (replies.length > 0 ? "these" : "none") : "any"}
          onChange={(to) => change({ replies: { any: undefined, none: [], these: [""] }[to] })}
        />
      </Field>
      <Field half label="The listener that must answer">
        <PickField
          label="The listener that must answer"
          from="listener"
          placeholder="Any, or none"
          value={listener}
          onChange={(id) => change({ listener: id })}
        />
      </Field>
      {replies && replies.length > 0 && (
        <Lines label="Reply" add="Another reply" values={replies} onChange={(texts) => change({ replies: texts })}>
          {(line) => <CodeField {...line} lines="some" placeholder="What the bot says" />}
        </Lines>
      )}
    </>
  );
}

/** Every key of one turn. */
export function TurnForm({ turn, path }: { turn: TestTurn; path: Path }): ReactElement {
  const kind = kindOfTurn(turn);
  const change = (keys: TestTurn): void => setAt(path, changeTurn(turn, keys));
  const speaker = useSpeaker(turn);
  const takesData = kind === "event" || kind === "notifier" || turn.data !== undefined;
  const data = (
    <Field label="With the data" help={kind === "text" ? "For an item of a source: its link and so on." : undefined}>
      <ValueField
        label="Data"
        value={turn.data ?? ""}
        onChange={(to) => change({ data: to === "" ? undefined : to })}
      />
    </Field>
  );
  return (
    <div className="form-grid turn-form">
      <div className="turn-cue">
        <Select
          label="What happens"
          options={KINDS}
          value={kind}
          onChange={(to) => setAt(path, withKind(turn, to, firstValueOf(to)))}
        />
        <Field path={[...path, kind]}>
          <CueControl turn={turn} change={change} />
        </Field>
      </div>
      {kind !== "text" && takesData && data}
      <Fold label={speaker ?? "When, and in which contexts"} inUse={kind === "at"}>
        <div className="stack turn-persona">
          <PersonaForm key={kind} persona={turn} onChange={change} />
          {kind === "text" && (takesData || turn.via) && data}
        </div>
      </Fold>
      <Expectation turn={turn} change={change} />
    </div>
  );
}
