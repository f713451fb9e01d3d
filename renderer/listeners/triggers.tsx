import { X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Listener } from "../../core/bot/schema";
import { isEmpty } from "../../core/form/field";
import type { TriggerKind } from "../../core/matching/matcher";
import { TRIGGERS } from "../../core/triggers/registry";
import type { Trigger } from "../../core/triggers/trigger";
import { AddButton, IconButton } from "../controls/button";
import { Section } from "../controls/layout";
import { Picker } from "../controls/picker";
import { Checkbox } from "../controls/toggles";
import { CodeField } from "../forms/code-field";
import { type LineProps, Lines } from "../forms/lines";
import { PhraseField } from "../forms/phrase-field";
import { Problems } from "../forms/problems";
import { currentDraft, edit, editWithUndo, setAt } from "../stores/draft";
import { focusField } from "../stores/navigation";
import { EventLine } from "./event-line";
import type { ListenerProps } from "./listener-editor";
import { Samples } from "./samples";
import { ScheduleLine } from "./schedule-line";

interface LineForm {
  /** What one line is called. */
  label: string;
  add: string;
  help?: string;
  blank?: string;
  draw?(line: LineProps & { placeholder?: string }): ReactNode;
}

/** How the lines of each trigger are edited. A trigger that is not here gets plain lines of text. */
const LINE_FORMS: Partial<Record<TriggerKind, LineForm>> = {
  phrases: {
    label: "Phrase",
    add: "Another way to say it",
    draw: (line) => (
      <>
        <PhraseField {...line} />
        <Samples phrase={line.value} />
      </>
    ),
  },
  commands: {
    label: "Command",
    add: "Another command",
    help: "Said after the prefix or the bot's name, or bare in private.",
    draw: (line) => <PhraseField kind="command" {...line} />,
  },
  exact: { label: "Exact text", add: "Another text" },
  regex: { label: "Regular expression", add: "Another expression", draw: (line) => <CodeField mono {...line} /> },
  examples: {
    label: "Example",
    add: "Another example",
    help: "Give five or more, worded as differently as people would.",
  },
  event: { label: "Event", add: "Another event", blank: "join", draw: (line) => <EventLine {...line} /> },
  notifier: {
    label: "Notifier",
    add: "Another name",
    help: "A webhook, a queue or another listener calls it by this name. Once it has been called, or fired in Try with an example, ⊕ offers each part of what was sent.",
  },
  schedule: {
    label: "Schedule",
    add: "Another time",
    blank: "0 9 * * 1-5",
    draw: (line) => <ScheduleLine {...line} />,
  },
};

function keysOf(listener: Listener): Record<string, unknown> {
  return listener;
}

function isUsed(listener: Listener, { id }: Trigger): boolean {
  return Boolean(listener[id]);
}

function clear(listener: Listener | undefined, { fields }: Trigger): void {
  for (const key of Object.keys(fields)) if (listener) delete keysOf(listener)[key];
}

function addTrigger(index: number, trigger: Trigger): void {
  const isSwitch = trigger.fields[trigger.id]?.control.kind === "switch";
  const before = currentDraft().listeners[index];
  edit(({ listeners: { [index]: listener } }) => {
    if (!listener) return;
    // One that was never filled in, such as a new listener's phrase, makes way.
    for (const other of TRIGGERS) if (isEmpty(before?.[other.id])) clear(listener, other);
    keysOf(listener)[trigger.id] = isSwitch || [LINE_FORMS[trigger.id]?.blank ?? ""];
  });
  focusField(["listeners", index, trigger.id, 0]);
}

function TriggerSection({
  listener,
  index,
  trigger,
  first,
  only,
}: ListenerProps & { trigger: Trigger; first: boolean; only: boolean }): ReactElement {
  const { id, fields } = trigger;
  const path = ["listeners", index, id];
  const values = listener[id];
  const field = fields[id];
  const { draw, help, ...form } = LINE_FORMS[id] ?? { label: field?.label ?? id, add: "Another" };
  const switches = Object.entries(fields).filter(([key, { control }]) => key !== id && control.kind === "switch");
  const removeIt = (): void => editWithUndo("Removed the trigger.", (bot) => clear(bot.listeners[index], trigger));
  const title = /^On /.test(trigger.label) ? trigger.label : `When ${trigger.label.toLowerCase()}`;
  return (
    <Section
      title={first ? title : `Or ${title.toLowerCase()}`}
      help={Array.isArray(values) ? help : trigger.description}
      tools={!only && <IconButton small icon={X} label={`Remove “${trigger.label}”`} onClick={removeIt} />}
    >
      {Array.isArray(values) && (
        <Lines
          {...form}
          values={values}
          pathOf={(at) => [...path, at]}
          onChange={(lines) => setAt(path, lines)}
          beside={switches.map(([key, { label, fallback }]) => (
            <Checkbox
              key={key}
              label={label}
              value={Boolean(keysOf(listener)[key] ?? fallback)}
              onChange={(on) => setAt(["listeners", index, key], on === Boolean(fallback) ? undefined : on)}
            />
          ))}
        >
          {(line) => (draw ?? ((props) => <CodeField {...props} />))({ ...line, placeholder: field?.placeholder })}
        </Lines>
      )}
      <Problems path={path} exactly />
    </Section>
  );
}

export function Triggers({ listener, index }: ListenerProps): ReactElement {
  const used = TRIGGERS.filter((trigger) => isUsed(listener, trigger));
  const unused = TRIGGERS.filter((trigger) => !isUsed(listener, trigger));
  const isBlank = used.every(({ id }) => isEmpty(listener[id]));
  return (
    <div className="stack triggers">
      {used.map((trigger, i) => (
        <TriggerSection
          key={trigger.id}
          listener={listener}
          index={index}
          trigger={trigger}
          first={i === 0}
          only={used.length === 1}
        />
      ))}
      {unused.length > 0 && (
        <Picker
          label="Find a trigger"
          choices={() =>
            unused.map((trigger) => ({
              label: trigger.label,
              hint: trigger.description,
              pick: () => addTrigger(index, trigger),
            }))
          }
          roomy
          trigger={
            <AddButton className="add-trigger">
              {isBlank ? "Use a command, an event or a schedule" : "Another kind of trigger"}
            </AddButton>
          }
        />
      )}
    </div>
  );
}
