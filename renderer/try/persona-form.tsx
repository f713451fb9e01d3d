import { type ReactElement, useState } from "react";
import { timezoneOf } from "../../core/bot/defaults";
import { localParts } from "../../core/calendar";
import { field } from "../../core/form/field";
import { RANKS } from "../../core/message";
import { readIso } from "../../core/templates/times";
import { AddButton } from "../controls/button";
import { Chip } from "../controls/chip";
import { Input } from "../controls/input";
import { Fold } from "../controls/layout";
import { Picker } from "../controls/picker";
import { Select } from "../controls/select";
import { Field } from "../forms/field";
import { FieldsForm } from "../forms/fields-form";
import { contextChoices } from "../forms/pick-field";
import { currentDraft, useDraft } from "../stores/draft";
import type { Persona } from "./trial";

const SENDER = {
  account: field.text({ label: "Services account" }),
  jid: field.text({ label: "Jabber address" }),
  rank: field.choice(Object.fromEntries(RANKS.map((rank) => [rank, rank])), { label: "Rank in the channel" }),
  groups: field.texts({ label: "Contact groups" }),
  user: field.text({ label: "User name" }),
  host: field.text({ label: "Host" }),
};

function wallClock(time: number | undefined, timezone: string): string {
  if (time === undefined) return "";
  const { year, month, day, hour, minute } = localParts(time, timezone);
  const [mm, dd, hh, min] = [month, day, hour, minute].map((n) => String(n).padStart(2, "0"));
  return `${year}-${mm}-${dd} ${hh}:${min}`;
}

/** A moment, typed on the bot's clock and kept in UTC. */
function WhenField({
  value,
  onChange,
}: {
  value: string | undefined;
  onChange(value: string | undefined): void;
}): ReactElement {
  const timezone = useDraft(timezoneOf);
  const [typed, setTyped] = useState(() => wallClock(readIso(value ?? "", timezone), timezone));
  const unread = typed.trim() !== "" && value === undefined;

  function change(text: string): void {
    const time = readIso(text.trim().replace(/\s+/, "T"), timezone);
    setTyped(text);
    onChange(time === undefined ? undefined : new Date(time).toISOString().replace(/\.\d+/, ""));
  }

  return (
    <Field label="When" help={`Such as ${wallClock(Date.now(), timezone)}, in ${timezone}.`}>
      <Input label="When" placeholder="Now" value={typed} aria-invalid={unread} onChange={change} />
    </Field>
  );
}

/** Who speaks, where, when and in which contexts: for Try, and for a turn of a saved test. */
export function PersonaForm({
  persona,
  onChange,
}: {
  persona: Persona;
  onChange(change: Persona): void;
}): ReactElement {
  const accounts = useDraft((bot) => bot.accounts);
  const sources = useDraft((bot) => bot.sources);
  const origins = Object.keys({ ...accounts, ...sources }).map((id) => [id, id] as const);
  const { who = "", where = "", via = "", contexts = [], sender } = persona;
  const setContexts = (names: string[]): void =>
    onChange({ contexts: names.length > 0 ? [...new Set(names)] : undefined });
  return (
    <>
      <div className="row">
        <Field label="Who">
          <Input
            label="Who"
            placeholder="you"
            value={who}
            onChange={(typed) => onChange({ who: typed || undefined })}
          />
        </Field>
        <Field label="Channel">
          <Input
            label="Channel"
            placeholder="In private"
            value={where}
            onChange={(typed) => onChange({ where: typed || undefined })}
          />
        </Field>
      </div>
      {origins.length > 0 && (
        <Field label="Through">
          <Select
            label="Through"
            options={[["", "No account"], ...origins]}
            value={via}
            onChange={(picked) => onChange({ via: picked || undefined })}
          />
        </Field>
      )}
      <WhenField value={persona.at} onChange={(at) => onChange({ at })} />
      <Field label="As if in these contexts too">
        <div className="row wrap">
          {contexts.map((name) => (
            <Chip
              key={name}
              tone="accent"
              remove={{ label: `Remove ${name}`, run: () => setContexts(contexts.filter((other) => other !== name)) }}
            >
              {name}
            </Chip>
          ))}
          <Picker
            label="Find a context"
            choices={() => contextChoices(currentDraft(), (name) => setContexts([...contexts, name]))}
            trigger={<AddButton>Context</AddButton>}
          />
        </div>
      </Field>
      <Fold label="More about who speaks" inUse={sender !== undefined}>
        <FieldsForm
          fields={SENDER}
          values={sender ?? {}}
          pathOf={(key) => ["try", key]}
          onChange={(key, value) => onChange({ sender: { ...sender, [key]: value } })}
        />
      </Fold>
    </>
  );
}
