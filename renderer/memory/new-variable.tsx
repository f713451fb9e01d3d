import { Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Json } from "../../core/json";
import type { OwnerKind } from "../../core/memory/owner";
import { isVariableName } from "../../core/memory/reference";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Input } from "../controls/input";
import { Popover } from "../controls/popover";
import { Select } from "../controls/select";
import { Field } from "../forms/field";
import { ValueField } from "../forms/value-field";
import { useBotId, useDraft } from "../stores/draft";

const KINDS: Record<OwnerKind, string> = {
  bot: "The whole bot",
  user: "A person",
  channel: "A channel",
  network: "A network",
};

function Form({ onDone }: { onDone(): void }): ReactElement {
  const bot = useBotId();
  const accounts = Object.keys(useDraft((draft) => draft.accounts) ?? {});
  const [kind, setKind] = useState<OwnerKind>("bot");
  const [account, setAccount] = useState(accounts[0] ?? "");
  const [whose, setWhose] = useState("");
  const [name, setName] = useState("");
  const [value, setValue] = useState<Json>("");
  const named = kind === "user" ? "Nick or address" : kind === "channel" && "Channel or room";

  async function remember(): Promise<void> {
    const owner = {
      kind,
      account: kind === "bot" ? "" : account,
      name: named ? whose.trim().toLowerCase() : "",
      bridge: "",
    };
    await request("memory.set", { bot, owner, name, keys: [], value });
    onDone();
  }

  return (
    <>
      <Field label="For">
        <Select<OwnerKind>
          label="For"
          options={accounts.length > 0 ? KINDS : { bot: KINDS.bot }}
          value={kind}
          onChange={setKind}
        />
      </Field>
      {kind !== "bot" && (
        <Select
          label="Account"
          options={accounts.map((id) => [id, `On ${id}`] as const)}
          value={account}
          onChange={setAccount}
        />
      )}
      {named && <Input label={named} placeholder={named} value={whose} onChange={setWhose} />}
      <Field label="Name" help={`One word. Actions know it as ${kind}.${name || "name"}.`}>
        <Input label="Name" value={name} onChange={setName} />
      </Field>
      <Field label="Value">
        <ValueField label="Value" value={value} onChange={setValue} />
      </Field>
      <Button look="primary" disabled={!isVariableName(name) || (Boolean(named) && !whose.trim())} onClick={remember}>
        Remember
      </Button>
    </>
  );
}

export function NewVariable(): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <Popover
      label="New variable"
      align="end"
      open={open}
      onOpenChange={setOpen}
      trigger={<Button icon={Plus}>New variable</Button>}
    >
      <Form onDone={() => setOpen(false)} />
    </Popover>
  );
}
