import { Plug, Users } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { addAccount } from "../accounts/accounts-screen";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Empty, Pane, PaneTitle } from "../controls/layout";
import { Select } from "../controls/select";
import { useAccountState, useBotSummary } from "../stores/bots";
import { useBotId, useDraft } from "../stores/draft";
import { goTo, useSelected } from "../stores/navigation";
import { AddContact } from "./add-contact";
import { Requests } from "./requests";
import { Roster } from "./roster";
import "./contacts.css";

function ContactsOf({ account, among }: { account: string; among: string[] }): ReactElement {
  const bot = useBotId();
  const { kind } = useAccountState(account);
  const { data: roster } = useQuery("accounts.roster", { bot, account }, { on: ["contacts"], every: 250 });
  const head = (
    <>
      <PaneTitle>Contacts</PaneTitle>
      {among.length > 1 && (
        <Select
          fit
          label="Account"
          options={among.map((id) => [id, id] as const)}
          value={account}
          onChange={(id) => goTo("contacts", id)}
        />
      )}
      {kind === "online" && <AddContact account={account} />}
    </>
  );
  return (
    <Pane label="Contacts" head={head}>
      <Requests account={account} requests={roster?.requests ?? []} />
      {kind === "online" ? (
        roster && <Roster account={account} contacts={roster.contacts} />
      ) : (
        <Empty icon={Users} text={`The server keeps the contacts, so they show while ${account} is online.`}>
          {kind === "offline" ? (
            <Button look="primary" icon={Plug} onClick={() => request("accounts.connect", { bot, account })}>
              Connect {account}
            </Button>
          ) : (
            <Button onClick={() => goTo("accounts", account)}>See how it is doing</Button>
          )}
        </Empty>
      )}
    </Pane>
  );
}

export function ContactsScreen(): ReactElement {
  const accounts = useDraft(
    useShallow((bot) =>
      Object.entries(bot.accounts ?? {}).flatMap(([id, { protocol }]) => (protocol === "xmpp" ? id : [])),
    ),
  );
  const wanted = useSelected("contacts");
  const switchedOn = useBotSummary()?.accounts.filter(({ id }) => accounts.includes(id)) ?? [];
  const usual = switchedOn.find(({ requests }) => requests > 0) ?? switchedOn[0];
  const account = accounts.find((id) => id === wanted) ?? usual?.id ?? accounts[0];
  if (account !== undefined) return <ContactsOf key={account} account={account} among={accounts} />;
  return (
    <Empty icon={Users} text="Contacts are the people who have added the bot on Jabber.">
      <Button look="primary" onClick={() => addAccount("xmpp")}>
        Add a Jabber/XMPP account
      </Button>
    </Empty>
  );
}
