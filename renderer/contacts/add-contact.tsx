import { Plus } from "lucide-react";
import { type FormEvent, type ReactElement, useState } from "react";
import { reasonOf } from "../../core/problem";
import { Button } from "../controls/button";
import { Input } from "../controls/input";
import { Callout } from "../controls/layout";
import { Popover } from "../controls/popover";
import { TagInput } from "../controls/tag-input";
import { Checkbox } from "../controls/toggles";
import { Field } from "../forms/field";
import { perform } from "./perform";

function Form({ account, onAdded }: { account: string; onAdded(): void }): ReactElement {
  const [jid, setJid] = useState("");
  const [name, setName] = useState("");
  const [groups, setGroups] = useState<string[]>([]);
  const [subscribe, setSubscribe] = useState(true);
  const [error, setError] = useState<string>();

  function add(event: FormEvent): void {
    event.preventDefault();
    perform(account, { kind: "add-contact", jid: jid.trim(), name: name.trim() || undefined, groups, subscribe }).then(
      onAdded,
      (reason: unknown) => setError(reasonOf(reason)),
    );
  }

  return (
    <form className="stack" onSubmit={add}>
      <Field label="Address">
        <Input label="Address" placeholder="ann@example.org" value={jid} onChange={setJid} />
      </Field>
      <Field label="Name">
        <Input label="Name" value={name} onChange={setName} />
      </Field>
      <Field label="Groups">
        <TagInput label="Groups" values={groups} onChange={setGroups} />
      </Field>
      <Checkbox label="Ask to see when they are online" value={subscribe} onChange={setSubscribe} />
      {error && <Callout tone="bad">{error}</Callout>}
      <Button type="submit" look="primary" disabled={!jid.trim()}>
        Add
      </Button>
    </form>
  );
}

export function AddContact({ account }: { account: string }): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <Popover
      label="New contact"
      align="end"
      open={open}
      onOpenChange={setOpen}
      trigger={<Button icon={Plus}>Add a contact</Button>}
    >
      <Form account={account} onAdded={() => setOpen(false)} />
    </Popover>
  );
}
