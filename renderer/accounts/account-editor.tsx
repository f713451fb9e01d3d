import { Plug, Trash2, Unplug } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Account } from "../../core/accounts/account";
import type { ConnectionTest } from "../../core/accounts/state";
import { nameProblem } from "../../core/edit/names";
import { renameAccount } from "../../core/edit/rename";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { NameInput } from "../controls/input";
import { Page, Pane } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { Segmented } from "../controls/toggles";
import { Problems } from "../forms/problems";
import { useAccountState } from "../stores/bots";
import { currentDraft, edit, editWithUndo, useBotId } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { AccountForm } from "./account-form";
import { AccountStatus, TestResult } from "./account-status";
import { RawTraffic } from "./raw-traffic";
import "./accounts.css";

const VIEWS = { settings: "Settings", raw: "Raw traffic" };

export function AccountEditor({ id, account }: { id: string; account: Account }): ReactElement {
  const about = { bot: useBotId(), account: id };
  const state = useAccountState(id);
  const isOn = state.kind !== "offline";
  const [view, setView] = useState<keyof typeof VIEWS>("settings");
  const [tested, setTested] = useState<ConnectionTest>();

  async function test(): Promise<void> {
    setTested(undefined);
    setTested(await request("accounts.test", about));
  }

  function connect(): Promise<void> {
    setTested(undefined);
    return request("accounts.connect", about);
  }

  function rename(name: string): void {
    edit((bot) => renameAccount(bot, id, name));
    goTo("accounts", name);
  }

  async function remove(): Promise<void> {
    await request("accounts.disconnect", about);
    editWithUndo(`Deleted the account ${id}.`, (bot) => delete bot.accounts?.[id]);
  }

  return (
    <Pane
      label="Account"
      head={
        <>
          <NameInput
            label="Name of the account"
            value={id}
            refuse={(name) =>
              isOn ? "Disconnect it before renaming it." : nameProblem(currentDraft(), "account", name)
            }
            onRename={rename}
          />
          <Button onClick={test}>Test connection</Button>
          {isOn ? (
            <Button icon={Unplug} onClick={() => request("accounts.disconnect", about)}>
              Disconnect
            </Button>
          ) : (
            <Button look="primary" icon={Plug} onClick={connect}>
              Connect
            </Button>
          )}
          <MoreMenu
            label="More for this account"
            entries={[{ label: "Delete", icon: Trash2, danger: true, run: remove }]}
          />
        </>
      }
    >
      <div className="account-top stack">
        <AccountStatus id={id} state={state} onRetry={connect} />
        {tested && <TestResult id={id} result={tested} onRetry={test} onDismiss={() => setTested(undefined)} />}
        <Problems path={["accounts", id]} exactly />
        <Segmented label="View" options={VIEWS} value={view} onChange={setView} />
      </div>
      {view === "raw" ? (
        <RawTraffic id={id} />
      ) : (
        <Page>
          <AccountForm id={id} account={account} />
        </Page>
      )}
    </Pane>
  );
}
