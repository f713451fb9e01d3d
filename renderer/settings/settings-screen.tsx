import { type ReactElement, type ReactNode, useEffect } from "react";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Page, Pane, PaneTitle, Section } from "../controls/layout";
import { Segmented } from "../controls/toggles";
import { goTo, useNavigation, useSelected } from "../stores/navigation";
import { complain } from "../stores/toasts";
import { BotSettings } from "./bot-settings";
import { useLocal } from "./local";
import { NamedSecrets } from "./named-secrets";
import { Permissions } from "./permissions";

const VIEWS = { bot: "This bot", permissions: "Permissions and secrets", app: "Earshot" };
const THEMES = { system: "Like the system", light: "Light", dark: "Dark" };

function MachineSettings(): ReactElement {
  return (
    <>
      <Section
        title="Permissions"
        help="They apply at once, and stay on this computer: a bot file cannot give itself any."
      >
        <Permissions />
      </Section>
      <Section title="Secrets" help="Tokens and keys for web services. The bot file holds only their names.">
        <NamedSecrets />
      </Section>
    </>
  );
}

function AppSettings(): ReactNode {
  const settings = useQuery("settings.get", {}, { on: ["settings"] }).data;
  const local = useLocal();
  if (!settings || !local) return null;
  return (
    <>
      <Section title="Theme">
        <Segmented
          label="Theme"
          options={THEMES}
          value={settings.theme}
          onChange={(theme) => request("settings.change", { theme }).catch(complain)}
        />
      </Section>
      <Section title="Where the data lives" help="To back it up, quit Earshot and copy the first of these folders.">
        <dl className="facts">
          <dt>All bots</dt>
          <dd className="mono">{settings.home}</dd>
          <dt>This bot</dt>
          <dd className="mono">{local.folder}</dd>
          {local.file && (
            <>
              <dt>Its file</dt>
              <dd className="mono">{local.file.path}</dd>
            </>
          )}
        </dl>
      </Section>
    </>
  );
}

/** What is selected here is a view: `bot`, `permissions` or `app`. */
export function SettingsScreen(): ReactElement {
  const selected = useSelected("settings");
  const wanted = useNavigation((state) => state.wanted);
  const view = !wanted && (selected === "permissions" || selected === "app") ? selected : "bot";
  // A field that is asked for is one of the bot's.
  useEffect(() => {
    if (wanted && selected !== "bot") goTo("settings", "bot", wanted);
  }, [wanted, selected]);
  return (
    <Pane
      label="Settings"
      head={
        <>
          <div className="settings-title">
            <PaneTitle>Settings</PaneTitle>
          </div>
          <div>
            <Segmented label="Settings of" options={VIEWS} value={view} onChange={(to) => goTo("settings", to)} />
          </div>
        </>
      }
    >
      <Page key={view}>
        {view === "bot" && <BotSettings />}
        {view === "permissions" && <MachineSettings />}
        {view === "app" && <AppSettings />}
      </Page>
    </Pane>
  );
}
