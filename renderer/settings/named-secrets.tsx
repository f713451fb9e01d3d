import { type FormEvent, type ReactElement, useState } from "react";
import { request } from "../api/client";
import { AddButton, Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { Input } from "../controls/input";
import { Popover } from "../controls/popover";
import { Field } from "../forms/field";
import { KeepingNotice, SecretField } from "../forms/secret-field";
import { useBotId } from "../stores/draft";
import { complain } from "../stores/toasts";
import { useSecretNames, useWants } from "./local";
import { groupWants, WantChips } from "./wanted-by";

function refusalOfName(name: string, taken: readonly string[]): string | undefined {
  if (taken.includes(name)) return `There is already a secret called “${name}”.`;
  return /^[\w-]*$/.test(name) ? undefined : "Use letters a to z, digits and hyphens, without spaces.";
}

function NewSecretForm({ taken, onDone }: { taken: readonly string[]; onDone(): void }): ReactElement {
  const bot = useBotId();
  const [typed, setTyped] = useState("");
  const [value, setValue] = useState("");
  const name = typed.trim();
  const refusal = refusalOfName(name, taken);

  function submit(event: FormEvent): void {
    event.preventDefault();
    request("secrets.set", { bot, address: { name }, value }).then(onDone, complain);
  }

  return (
    <form className="stack" onSubmit={submit}>
      <Field label="Name" help={refusal ?? "Actions and sources pick it by this name."}>
        <Input label="Name" placeholder="weather-key" value={typed} aria-invalid={!!refusal} onChange={setTyped} />
      </Field>
      <Field label="Value">
        <Input type="password" label="Value" value={value} onChange={setValue} />
      </Field>
      <Button type="submit" look="primary" disabled={!name || !value || !!refusal}>
        Keep it
      </Button>
    </form>
  );
}

/** The open bot's tokens and keys: those that have a value, and those that it uses but lacks. */
export function NamedSecrets(): ReactElement {
  const stored = useSecretNames();
  const wanted = groupWants(useWants(), (one) => ("secret" in one ? one.secret : undefined));
  const names = stored ? [...new Set([...wanted.keys(), ...stored])].sort() : [];
  const [adding, setAdding] = useState(false);
  return (
    <>
      {names.length > 0 && (
        <ul className="form-grid" aria-label="Secrets">
          {names.map((name) => {
            const wants = wanted.get(name);
            return (
              <li key={name} className="half stack tight">
                <SecretField label={name} address={{ name }} />
                <div className="row wrap">
                  {!stored?.includes(name) && <Chip tone="warn">Not set</Chip>}
                  {wants ? <WantChips wants={wants} /> : <span className="soft small">Nothing uses it.</span>}
                </div>
              </li>
            );
          })}
        </ul>
      )}
      <Popover label="New secret" open={adding} onOpenChange={setAdding} trigger={<AddButton>Secret</AddButton>}>
        <NewSecretForm taken={stored ?? []} onDone={() => setAdding(false)} />
      </Popover>
      {names.length > 0 && <KeepingNotice />}
    </>
  );
}
