import { Copy, KeyRound } from "lucide-react";
import { type ReactElement, useState } from "react";
import { curlLine } from "../../core/notifiers/curl";
import {
  describeEndpoint,
  type Webhook,
  webhookEndpoint,
  webhookFields,
  webhookSecret,
} from "../../core/notifiers/schema";
import { request } from "../api/client";
import { Button, IconButton } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Callout, Fold, Section } from "../controls/layout";
import { DraftForm } from "../forms/fields-form";
import { KeepingNotice, SecretField } from "../forms/secret-field";
import { useSecretNames } from "../settings/local";
import { useBotId, useDraft } from "../stores/draft";
import { toast } from "../stores/toasts";
import { CallableNotifiers, notifiersOf } from "./hearers";

const TOKEN_BYTES = 24;

function randomToken(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(TOKEN_BYTES));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** For the other software's settings. Only its owner knows the name of a computer that listens on all its addresses. */
function webhookAddress(webhook: Webhook, notifier: string): string {
  const { host, port } = webhookEndpoint(webhook);
  const named = host === "0.0.0.0" || host === "::" ? "THIS-COMPUTER" : host;
  return `http://${describeEndpoint({ host: named, port })}/${encodeURIComponent(notifier)}`;
}

function Copyable({ label, text }: { label: string; text: string }): ReactElement {
  async function copy(): Promise<void> {
    // A browser has no clipboard to offer a page that came over plain HTTP.
    if (!navigator.clipboard) throw new Error("This browser does not let Earshot copy. Select the text and copy it.");
    await navigator.clipboard.writeText(text);
    toast(`Copied ${label}.`);
  }

  return (
    <div className="copyable">
      <code className="grow">{text}</code>
      <IconButton small icon={Copy} label={`Copy ${label}`} onClick={copy} />
    </div>
  );
}

function ReplaceDialog({
  name,
  onReplace,
  onClose,
}: {
  name: string;
  onReplace(): unknown;
  onClose(): void;
}): ReactElement {
  const footer = (
    <>
      <Button onClick={onClose}>Keep the old one</Button>
      <Button look="primary" onClick={onReplace}>
        Replace it
      </Button>
    </>
  );
  return (
    <Dialog title="Replace the token?" footer={footer} onClose={onClose}>
      <p>The old value of the secret “{name}” stops working at once, and cannot be brought back.</p>
    </Dialog>
  );
}

/** A token is made here, goes to the host, and is shown only until this is left. */
function Token({ webhook, name }: { webhook: Webhook; name: string }): ReactElement {
  const bot = useBotId();
  const isSet = useSecretNames()?.includes(name);
  const [notifier = "NOTIFIER"] = notifiersOf(useDraft((draft) => draft.listeners)).keys();
  const [made, setMade] = useState<string>();
  const [asking, setAsking] = useState(false);

  async function make(): Promise<void> {
    const value = randomToken();
    await request("secrets.set", { bot, address: { name }, value });
    setMade(value);
    setAsking(false);
  }

  return (
    <Section title="Token" help="Only a caller that knows it is let in. It stays on this computer.">
      {made && (
        <>
          <Callout
            tone="good"
            actions={
              <Button small onClick={() => setMade(undefined)}>
                Hide it
              </Button>
            }
          >
            Copy the token now. It is not shown again.
          </Callout>
          <Copyable label="the token" text={made} />
        </>
      )}
      {!made && isSet !== undefined && (
        <div className="row wrap">
          <Button look={isSet ? "plain" : "primary"} icon={KeyRound} onClick={isSet ? () => setAsking(true) : make}>
            {isSet ? "Make a new token" : "Make a token"}
          </Button>
          <span className="soft">{isSet ? "A token is set." : "The webhook does not listen until it has one."}</span>
        </div>
      )}
      <p className="soft small">The address to give the other software:</p>
      <Copyable label="the address" text={webhookAddress(webhook, notifier)} />
      <p className="soft small">To call it from a terminal{!made && ", with the token in place of $TOKEN"}:</p>
      <Copyable label="the command" text={curlLine(webhook, notifier, made)} />
      {!made && (
        <Fold label="Use a token of your own">
          <SecretField label="Your token" address={{ name }} />
        </Fold>
      )}
      {isSet && <KeepingNotice />}
      {asking && <ReplaceDialog name={name} onReplace={make} onClose={() => setAsking(false)} />}
    </Section>
  );
}

export function WebhookEditor({ webhook }: { webhook: Webhook }): ReactElement {
  const name = webhookSecret(webhook);
  return (
    <>
      <DraftForm path={["webhook"]} fields={webhookFields} />
      <CallableNotifiers help="The last part of the address names the notifier, and what is sent is its data." />
      <Token key={name} webhook={webhook} name={name} />
    </>
  );
}
