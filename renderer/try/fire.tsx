import { Zap } from "lucide-react";
import { type FormEvent, type ReactElement, useState } from "react";
import type { Json } from "../../core/json";
import type { Cue } from "../../core/saved-tests/schema";
import { Button } from "../controls/button";
import { DurationInput } from "../controls/duration-input";
import { Popover } from "../controls/popover";
import { Select } from "../controls/select";
import { Segmented } from "../controls/toggles";
import { Field } from "../forms/field";
import { EventLine } from "../listeners/event-line";
import { currentDraft, useBotId } from "../stores/draft";
import { useSelected } from "../stores/navigation";
import { useCallData } from "./call-data";
import { DataField } from "./data-field";
import { sendCue } from "./trial";

const KINDS = { event: "Event", notifier: "Notifier", schedule: "Schedule", wait: "Wait" };
type Kind = keyof typeof KINDS;

/** What the bot listens for, of each kind. */
function namesOf(kind: Kind): string[] {
  if (kind === "wait") return ["10m"];
  const names = currentDraft().listeners.flatMap((listener) =>
    kind === "schedule" ? (listener.schedule?.length ? listener.id : []) : (listener[kind] ?? []),
  );
  return [...new Set(kind === "event" ? [...names, "join"] : names)].filter(Boolean);
}

/** What sets off the listener that is open, if it is not a message. */
function firingOf(id: string | undefined): Partial<Record<Kind, string>> {
  const { listeners } = currentDraft();
  const { id: own, event, notifier, schedule } = listeners.find((listener) => listener.id === id) ?? listeners[0] ?? {};
  if (notifier?.[0]) return { notifier: notifier[0] };
  return schedule?.length ? { schedule: own } : { event: event?.[0] };
}

function FireForm({ onFire }: { onFire(cue: Cue): void }): ReactElement {
  const selected = useSelected("listeners");
  const [picked, setPicked] = useState(() => firingOf(selected));
  const [kind, setKind] = useState(Object.keys(picked)[0] as Kind);
  const [typed, setTyped] = useState<Json>();
  const names = namesOf(kind);
  const name = picked[kind] ?? names[0];
  const last = useCallData(kind === "notifier" && name ? [name] : []);
  const data = typed ?? last ?? "";
  const takesData = kind === "event" || (kind === "notifier" && name !== undefined);
  const props = { label: KINDS[kind], value: name, onChange: (value = "") => setPicked({ ...picked, [kind]: value }) };

  function fire(event: FormEvent): void {
    event.preventDefault();
    onFire({ [kind]: name, ...(takesData && data !== "" && { data }) });
  }

  return (
    <form className="stack" onSubmit={fire}>
      <Segmented label="What happens" options={KINDS} value={kind} onChange={setKind} />
      {kind === "event" && <EventLine {...props} value={name ?? ""} />}
      {kind === "wait" && <DurationInput {...props} />}
      {(kind === "notifier" || kind === "schedule") &&
        (name ? (
          <Select {...props} options={names.map((one) => [one, one] as const)} />
        ) : (
          <p className="soft">No listener has a {kind} yet.</p>
        ))}
      {takesData && (
        <Field label="With the data">
          <DataField value={data} onChange={setTyped} />
        </Field>
      )}
      <Button type="submit" look="primary" disabled={!name}>
        {kind === "wait" ? "Let the time pass" : "Fire"}
      </Button>
    </form>
  );
}

/** Fires an event, a notifier or a schedule in Try, or lets time pass. */
export function FireButton(): ReactElement {
  const bot = useBotId();
  const [open, setOpen] = useState(false);

  function fire(cue: Cue): void {
    setOpen(false);
    void sendCue(bot, cue);
  }

  return (
    <Popover
      label="Make something happen"
      align="end"
      className="popover stack fire"
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button look="quiet" small icon={Zap}>
          Fire…
        </Button>
      }
    >
      <FireForm onFire={fire} />
    </Popover>
  );
}
