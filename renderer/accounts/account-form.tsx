import type { ReactElement } from "react";
import type { Account } from "../../core/accounts/account";
import { ircFields } from "../../core/accounts/irc";
import { channelNamed } from "../../core/accounts/irc-names";
import { xmppFields } from "../../core/accounts/xmpp";
import { nickOf } from "../../core/bot/defaults";
import { Fold } from "../controls/layout";
import { TagInput } from "../controls/tag-input";
import { DraftForm } from "../forms/fields-form";
import { KeepingNotice, SecretField } from "../forms/secret-field";
import { setAt, useDraft } from "../stores/draft";

const PASSWORD_HELP = {
  irc: "Only for a nick that is registered. It is never in the bot file.",
  xmpp: "It is never in the bot file.",
};

export function AccountForm({ id, account }: { id: string; account: Account }): ReactElement {
  const isIrc = account.protocol === "irc";
  const fields = isIrc ? ircFields : xmppFields;
  const nick = useDraft(nickOf);
  const places = [...new Set((isIrc ? account.channels : account.rooms) ?? [])];
  // A password is tied to its server, so the server comes first.
  const disabled = !(isIrc ? account.host : account.jid);
  const password = (
    <SecretField
      label="Password"
      help={PASSWORD_HELP[account.protocol]}
      disabled={disabled}
      address={{ account: id, slot: { kind: "password" } }}
    />
  );

  /** A new channel gets its #, or it would pass for a nick elsewhere. An old one keeps the name that its key is under. */
  function setChannels(names: string[]): void {
    const named = new Set(names.map((name) => (places.includes(name) ? name : channelNamed(name))));
    setAt(["accounts", id, "channels"], named.size > 0 ? [...named] : undefined);
  }

  return (
    <DraftForm
      path={["accounts", id]}
      fields={{ ...fields, nick: { ...fields.nick, placeholder: nick } }}
      custom={(key, { label, placeholder }) =>
        key === "channels" ? (
          <TagInput label={label} placeholder={placeholder} values={places} onChange={setChannels} />
        ) : undefined
      }
      after={isIrc ? { nick: password } : { jid: password }}
    >
      <KeepingNotice />
      {(isIrc || places.length > 0) && (
        <Fold label={isIrc ? "Channel keys and server password" : "Room passwords"}>
          <div className="form-grid">
            {places.map((place) => (
              <SecretField
                key={place}
                label={`${isIrc ? "Key" : "Password"} of ${place}`}
                disabled={disabled}
                address={{ account: id, slot: { kind: "key", place } }}
              />
            ))}
            {isIrc && (
              <SecretField
                label="Server password"
                disabled={disabled}
                address={{ account: id, slot: { kind: "server-password" } }}
              />
            )}
          </div>
        </Fold>
      )}
    </DraftForm>
  );
}
