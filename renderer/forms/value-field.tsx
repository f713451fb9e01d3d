import { X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { isRecord, type Json, type JsonRecord } from "../../core/json";
import { AddButton, IconButton } from "../controls/button";
import { Input, NumberInput } from "../controls/input";
import { MoreMenu } from "../controls/menu";
import { Switch } from "../controls/toggles";
import { CodeField } from "./code-field";
import { TemplateField } from "./template-field";
import { VariableField } from "./variable-field";

interface Props<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  /** Its texts are templates, with variables on offer. */
  templates?: boolean;
  placeholder?: string;
}

const KINDS: ReadonlyArray<readonly [string, (from: Json) => Json]> = [
  ["Make it text", (from) => (typeof from === "object" ? "" : String(from))],
  ["Make it a number", (from) => Number(from) || 0],
  ["Make it yes or no", (from) => Boolean(from)],
  ["Make it a list", (from) => (Array.isArray(from) ? from : [from])],
  ["Make it a record", (from) => (isRecord(from) ? from : { value: from })],
];

function ListValue({ label, value, onChange, templates }: Props<Json[]>): ReactElement {
  return (
    <div className="stack tight nested">
      {value.map((item, i) => {
        const name = `${label}, item ${i + 1}`;
        return (
          <div key={name} className="line">
            <ValueField
              label={name}
              value={item}
              templates={templates}
              onChange={(changed) => onChange(value.with(i, changed))}
            />
            <IconButton
              small
              icon={X}
              label={`Remove ${name}`}
              onClick={() => onChange(value.filter((_, other) => other !== i))}
            />
          </div>
        );
      })}
      <AddButton onClick={() => onChange([...value, ""])}>Item</AddButton>
    </div>
  );
}

function Value({ value, ...props }: Props<Json>): ReactElement {
  const { label, onChange, templates, placeholder = "Value" } = props;
  if (Array.isArray(value)) return <ListValue {...props} value={value} />;
  if (typeof value === "number")
    return <NumberInput label={label} value={value} onChange={(typed) => onChange(typed ?? "")} />;
  if (typeof value === "boolean") return <Switch label={value ? "Yes" : "No"} value={value} onChange={onChange} />;
  if (value !== null && typeof value === "object") {
    return (
      <div className="nested">
        <PairsField {...props} value={value} />
      </div>
    );
  }
  const Text = templates ? TemplateField : CodeField;
  return <Text label={label} lines="some" placeholder={placeholder} value={value ?? ""} onChange={onChange} />;
}

/** Any value that a bot can hold: text, a number, yes or no, a list or a record. */
export function ValueField(props: Props<Json>): ReactElement {
  const entries = KINDS.map(([label, convert]) => ({ label, run: () => props.onChange(convert(props.value)) }));
  return (
    <div className="line grow">
      <div className="grow">
        <Value {...props} />
      </div>
      <MoreMenu small label={`Kind of ${props.label}`} entries={entries} />
    </div>
  );
}

type Pair = [string, Json];

export interface PairsFieldProps extends Props<JsonRecord> {
  /** Its names are remembered variables. */
  variables?: boolean;
}

/** Names with a value each. */
export function PairsField({ label, value, onChange, templates, variables }: PairsFieldProps): ReactElement {
  // A record cannot hold a row without a name, or two with one name, so the rows live here while they agree with it.
  const [held, setHeld] = useState<Pair[]>();
  const recordOf = (rows: Pair[]): JsonRecord => Object.fromEntries(rows.filter(([name]) => name !== ""));
  const stored = held && JSON.stringify(recordOf(held)) === JSON.stringify(value) ? held : Object.entries(value);
  const pairs: Pair[] = stored.length > 0 ? stored : [["", ""]];
  const Name = variables ? VariableField : Input;

  function change(rows: Pair[]): void {
    setHeld(rows);
    onChange(recordOf(rows));
  }

  return (
    <div className="stack tight">
      {pairs.map(([name, item], i) => {
        const row = i === 0 ? label : `${label} ${i + 1}`;
        return (
          <div key={row} className="line">
            <div className="pair">
              <Name
                label={`${row}: name`}
                placeholder="Name"
                value={name}
                onChange={(typed) => change(pairs.with(i, [typed, item]))}
              />
              <ValueField
                label={`${row}: value`}
                value={item}
                templates={templates}
                onChange={(changed) => change(pairs.with(i, [name, changed]))}
              />
            </div>
            {(pairs.length > 1 || (name !== "" && !variables)) && (
              <IconButton
                small
                icon={X}
                label={`Remove ${row}`}
                onClick={() => change(pairs.filter((_, other) => other !== i))}
              />
            )}
          </div>
        );
      })}
      <AddButton aria-label={`Add to ${label}`} onClick={() => change([...pairs, ["", ""]])}>
        Another
      </AddButton>
    </div>
  );
}
