import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import type { SenderRule } from "../../core/contexts/schema";
import type { Rank } from "../../core/message";
import { AddButton, IconButton } from "../controls/button";
import { Input } from "../controls/input";
import { Menu } from "../controls/menu";
import { Select } from "../controls/select";

import "./contexts.css";

type Key = keyof SenderRule;

const KEYS: Record<Key, { label: string; placeholder?: string }> = {
  account: { label: "Services account", placeholder: "ann" },
  jid: { label: "Jabber address", placeholder: "*@example.org" },
  nick: { label: "Nick", placeholder: "ann" },
  rank: { label: "Rank in the channel" },
  group: { label: "Contact group", placeholder: "Staff" },
  mask: { label: "Mask", placeholder: "*!*@example.org" },
  user: { label: "User name" },
  host: { label: "Host", placeholder: "*.example.org" },
};
const RANK_NAMES: Record<Rank, string> = {
  voice: "Voice or higher",
  halfop: "Half-operator or higher",
  op: "Operator or higher",
  admin: "Admin or higher",
  owner: "Owner",
};

/** A menu of the things that a rule does not name yet. */
function partsToAdd(rule: SenderRule, onChange: (rule: SenderRule) => void) {
  return (Object.keys(KEYS) as Key[])
    .filter((key) => rule[key] === undefined)
    .map((key) => ({ label: KEYS[key].label, run: () => onChange({ ...rule, [key]: key === "rank" ? "op" : "" }) }));
}

function Rule({
  rule,
  number,
  onChange,
}: {
  rule: SenderRule;
  number: number;
  onChange(rule: SenderRule): void;
}): ReactElement {
  const keys = (Object.keys(rule) as Key[]).filter((key) => rule[key] !== undefined);
  return (
    <li className="stack tight">
      {keys.map((key, i) => {
        const { label, placeholder } = KEYS[key];
        const name = `${label} of person ${number}`;
        return (
          <div key={key} className="row">
            <span className="soft small sender-key">
              {i > 0 ? `and ${label.toLowerCase()}` : number > 1 ? `or ${label.toLowerCase()}` : label}
            </span>
            {key === "rank" ? (
              <Select
                label={name}
                options={RANK_NAMES}
                value={rule.rank}
                onChange={(rank) => onChange({ ...rule, rank })}
              />
            ) : (
              <Input
                label={name}
                placeholder={placeholder}
                value={rule[key] ?? ""}
                onChange={(typed) => onChange({ ...rule, [key]: typed })}
              />
            )}
            <Menu
              align="end"
              entries={partsToAdd(rule, onChange)}
              trigger={<IconButton small icon={Plus} label={`Require more of person ${number}`} />}
            />
            <IconButton
              small
              icon={X}
              label={`Remove ${name}`}
              onClick={() => onChange({ ...rule, [key]: undefined })}
            />
          </div>
        );
      })}
    </li>
  );
}

/** Who a context holds for: any of the rules, each with all of its parts. */
export function SenderRules({
  rules,
  onChange,
}: {
  rules: readonly SenderRule[];
  onChange(rules: SenderRule[]): void;
}): ReactElement {
  const change = (next: SenderRule[]): void =>
    onChange(next.filter((rule) => Object.values(rule).some((part) => part !== undefined)));
  return (
    <>
      <ul className="stack">
        {rules.map((rule, i) => {
          const number = i + 1;
          return (
            <Rule key={number} rule={rule} number={number} onChange={(changed) => change(rules.with(i, changed))} />
          );
        })}
      </ul>
      <Menu
        entries={partsToAdd({}, (rule) => change([...rules, rule]))}
        trigger={<AddButton>{rules.length > 0 ? "Or someone else" : "Only certain people"}</AddButton>}
      />
    </>
  );
}
