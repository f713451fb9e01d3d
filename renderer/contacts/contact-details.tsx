import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Contact } from "../../core/roster/contact";
import { Button } from "../controls/button";
import { Dot } from "../controls/chip";
import { NameInput } from "../controls/input";
import { Page, Pane, Section } from "../controls/layout";
import { TagInput } from "../controls/tag-input";
import { currentBotId } from "../stores/draft";
import { complain, toast } from "../stores/toasts";
import { perform } from "./perform";
import { AVAILABILITY, botSees, presenceOf, SUBSCRIPTIONS } from "./presence";

/** Adding them back asks for their presence anew: a removal ends both subscriptions (RFC 6121, section 2.5.2). */
export async function removeContact(account: string, contact: Contact): Promise<void> {
  const { jid, name, groups } = contact;
  const bot = currentBotId();
  await perform(account, { kind: "remove-contact", jid });
  const run = (): Promise<void> =>
    perform(account, { kind: "add-contact", jid, name, groups, subscribe: botSees(contact) }, bot);
  toast(`Removed ${name || jid}.`, { action: { label: "Add back", run } });
}

export function ContactDetails({ account, contact }: { account: string; contact: Contact }): ReactElement {
  const { jid, name, groups, subscription, asked, resources } = contact;
  const change = (details: { name?: string; groups?: string[] }): unknown =>
    perform(account, { kind: "edit-contact", jid, ...details }).catch(complain);
  return (
    <Pane
      label="Contact"
      head={
        <>
          <NameInput
            label="Name of the contact"
            value={name || jid}
            onRename={(typed) => change({ name: typed === jid ? "" : typed })}
          />
          <Button icon={Trash2} onClick={() => removeContact(account, contact)}>
            Remove
          </Button>
        </>
      }
    >
      <Page>
        <Section title="Address">
          <p className="said">{jid}</p>
        </Section>
        <Section title="Presence">
          {resources.length === 0 && <p>{presenceOf(contact).text}</p>}
          {resources.map((resource) => (
            <p key={resource.name} className="row">
              <Dot tone={AVAILABILITY[resource.show].tone} />
              <span className="said">
                {AVAILABILITY[resource.show].text}{" "}
                <span className="soft">
                  {[resource.name && `on ${resource.name}`, resource.status].filter(Boolean).join(" · ")}
                </span>
              </span>
            </p>
          ))}
        </Section>
        <Section title="Subscription">
          <p>
            {SUBSCRIPTIONS[subscription]} {asked && "The bot has asked, and waits for an answer."}
          </p>
          {!botSees(contact) && (
            <Button
              className="start"
              onClick={() => perform(account, { kind: "add-contact", jid, name, groups, subscribe: true })}
            >
              {asked ? "Ask again" : "Ask to see when they are online"}
            </Button>
          )}
        </Section>
        <Section title="Groups" help="A context can require one of these.">
          <TagInput
            label="Groups of the contact"
            placeholder="None"
            values={groups}
            onChange={(next) => change({ groups: next })}
          />
        </Section>
      </Page>
    </Pane>
  );
}
