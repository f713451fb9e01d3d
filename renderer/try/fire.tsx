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
import { ValueField } from "../forms/value-field";
import { EventLine } from "../listeners/event-line";
import { currentDraft, useBotId } from "../stores/draft";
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

function FireForm({ onFire }: { onFire(cue: Cue): void }): ReactElement {
  const [kind, setKind] = useState<Kind>("event");
  const [picked, setPicked] = useState<Partial<Record<Kind, string>>>({});
  const [data, setData] = useState<Json>("");
  const names = namesOf(kind);
  const name = picked[kind] ?? names[0];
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
          <ValueField label="Data" value={data} onChange={setData} />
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
