import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "../controls/button";
import { type Choice, Picker } from "../controls/picker";
import { Select } from "../controls/select";
import { CodeField } from "./code-field";
import type { ExpressionInputProps } from "./expression-input";
import { useVariables, variableChoices } from "./variables";

const OWNERS = { user: "This person's", channel: "This channel's", network: "This network's", bot: "The bot's" };
const STORED = /^(user|channel|network|bot)\.(.*)$/s;

/** A remembered variable: whose it is, its name, and perhaps a key, as in `bot.karma[nick]`. */
export function VariableField({ label, value, onChange }: ExpressionInputProps): ReactElement {
  const variables = useVariables();
  const [, owner = "user", name = value] = STORED.exec(value) ?? [];
  const bare = name.replace(/\[.*$/s, "");

  function choices(): Choice[] {
    const known = variableChoices(
      variables.filter((variable) => STORED.test(variable.name)),
      onChange,
    );
    const keys = variableChoices(
      variables.filter((variable) => !STORED.test(variable.name)),
      (key) => onChange(`${owner}.${bare}[${key}]`),
    );
    return [
      ...known.map((choice) => ({ ...choice, group: "Remembered already" })),
      ...(bare ? keys.map((choice) => ({ ...choice, group: `Keep one “${bare}” for each…` })) : []),
    ];
  }

  return (
    <div className="row top">
      <Select
        fit
        label={`${label}: whose`}
        options={OWNERS}
        value={owner as keyof typeof OWNERS}
        onChange={(picked) => onChange(`${picked}.${name}`)}
      />
      <CodeField label={label} placeholder="name" value={name} onChange={(typed) => onChange(`${owner}.${typed}`)}>
        <Picker
          label="Find a variable"
          align="end"
          choices={choices}
          trigger={<IconButton small icon={ChevronDown} label={`Pick for ${label}`} />}
        />
      </CodeField>
    </div>
  );
}
