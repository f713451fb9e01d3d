import { Hash } from "lucide-react";
import type { ReactElement } from "react";
import { channelNamed } from "../../core/accounts/irc-names";
import { accountInTarget } from "../../core/actions/target";
import { own } from "../../core/json";
import { Select } from "../controls/select";
import { useDraft } from "../stores/draft";
import type { ExpressionInputProps } from "./expression-input";
import { TemplateField } from "./template-field";

/** `ACCOUNT/ADDRESS`: the account is picked, and its channels are on offer. */
export function TargetField({ label, value, onChange, placeholder }: ExpressionInputProps): ReactElement {
  const accounts = useDraft((bot) => bot.accounts);
  const id = accountInTarget(value) ?? "";
  const address = id ? value.slice(value.indexOf("/") + 1) : value;
  const chosen = own(accounts, id);
  const places = (chosen ? [chosen] : Object.values(accounts ?? {})).flatMap(
    (account) => (account.protocol === "irc" ? account.channels?.map(channelNamed) : account.rooms) ?? [],
  );
  const change = (account: string, to: string): void => onChange(account ? `${account}/${to}` : to);
  return (
    <div className="pair">
      <Select
        label={`${label}: account`}
        options={[
          ["", "On the same account"],
          ...Object.keys(accounts ?? {}).map((name) => [name, `On ${name}`] as const),
        ]}
        value={id}
        onChange={(picked) => change(picked, address)}
      />
      <TemplateField
        plain
        lines="one"
        label={label}
        placeholder={placeholder}
        value={address}
        onChange={(typed) => change(id, typed)}
        offers={() =>
          [...new Set(places)].map((place) => ({ label: place, icon: Hash, pick: () => change(id, place) }))
        }
      />
    </div>
  );
}
