import { Hash, Plug, Plus, Users } from "lucide-react";
import type { ReactElement } from "react";
import type { Account } from "../../core/accounts/account";
import { takenNames, uniqueName } from "../../core/edit/names";
import { own } from "../../core/json";
import type { Protocol } from "../../core/message";
import { Button, IconButton } from "../controls/button";
import { Dot } from "../controls/chip";
import { Empty, ListPane } from "../controls/layout";
import { List } from "../controls/list";
import { Menu } from "../controls/menu";
import { Split } from "../controls/split";
import { ProblemMark } from "../forms/problems";
import { useAccountState } from "../stores/bots";
import { currentDraft, setAt, useDraft } from "../stores/draft";
import { goTo, useSelected } from "../stores/navigation";
import { AccountEditor } from "./account-editor";
import { PROTOCOL_NAMES, STATE_LOOKS } from "./states";

export function addAccount(protocol: Protocol): void {
  const id = uniqueName(protocol === "irc" ? "irc-network" : "jabber", takenNames(currentDraft(), "account"));
  setAt(["accounts", id], { protocol });
  goTo("accounts", id, ["accounts", id, protocol === "irc" ? "host" : "jid"]);
}

const KINDS = [
  { label: "IRC account", icon: Hash, run: () => addAccount("irc") },
  { label: "Jabber/XMPP account", icon: Users, run: () => addAccount("xmpp") },
];

function Row({ id, account }: { id: string; account: Account }): ReactElement {
  const { tone, text } = STATE_LOOKS[useAccountState(id).kind];
  return (
    <>
      <Dot tone={tone} />
      <div className="grow">
        <div className="clip">{id}</div>{" "}
        <div className="clip soft small">
          {PROTOCOL_NAMES[account.protocol]} · {text}
        </div>
      </div>
      <ProblemMark path={["accounts", id]} />
    </>
  );
}

export function AccountsScreen(): ReactElement {
  const accounts = useDraft((bot) => bot.accounts) ?? {};
  const wanted = useSelected("accounts") ?? "";
  const id = own(accounts, wanted) ? wanted : Object.keys(accounts)[0];
  const account = id === undefined ? undefined : own(accounts, id);
  if (id === undefined || !account) {
    return (
      <Empty icon={Plug} text="An account is how the bot gets onto an IRC network or a Jabber server.">
        <Menu
          entries={KINDS}
          trigger={
            <Button look="primary" icon={Plus}>
              Add an account
            </Button>
          }
        />
      </Empty>
    );
  }
  const list = (
    <ListPane
      title="Accounts"
      add={<Menu entries={KINDS} trigger={<IconButton look="plain" icon={Plus} label="Add an account" />} />}
    >
      <List
        label="Accounts"
        rowHeight={46}
        rows={Object.entries(accounts).map((item) => ({ key: item[0], item }))}
        selected={id}
        onSelect={(key) => goTo("accounts", key)}
      >
        {([key, item]) => <Row id={key} account={item} />}
      </List>
    </ListPane>
  );
  return (
    <Split id="accounts" side={list}>
      <AccountEditor key={id} id={id} account={account} />
    </Split>
  );
}
