import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import { partsWithCredentials } from "../../core/bot/credentials";
import { fileNameOf } from "../../core/bot/defaults";
import type { Bot } from "../../core/bot/schema";
import { selectBot } from "../../core/bot/select";
import type { FileFormat } from "../../core/bot/write";
import { reasonOf } from "../../core/problem";
import { request } from "../api/client";
import { saveFile } from "../api/save-file";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Callout } from "../controls/layout";
import { Checkbox, Segmented } from "../controls/toggles";
import { Field } from "../forms/field";
import { currentBotId, useDraft } from "../stores/draft";
import { closeDialog } from "../stores/navigation";
import { toast } from "../stores/toasts";
import { ListenerChoice } from "./listener-choice";
import { ServerExport } from "./server-export";
import { contentsOf, someOf } from "./wording";
import "./files.css";

function Contents({ bot }: { bot: Bot }): ReactElement {
  const exposed = useMemo(() => partsWithCredentials(bot), [bot]);
  return (
    <>
      <p className="soft">
        The file holds {contentsOf(bot)}. No stored passwords or secrets are included, and nothing that the bot
        remembers or has logged.
      </p>
      {exposed.length > 0 && (
        <Callout tone="warn">
          A password or token seems to be written into {someOf(exposed)}. Anyone who gets the file can read it. Keep it
          as a secret instead.
        </Callout>
      )}
    </>
  );
}

export function ExportDialog(): ReactElement {
  const bot = useDraft((draft) => draft);
  const [target, setTarget] = useState<"file" | "server">("file");
  const [format, setFormat] = useState<FileFormat>("yaml");
  const [accounts, setAccounts] = useState(true);
  const [scope, setScope] = useState<"all" | "chosen">("all");
  const [chosen, setChosen] = useState(new Set<string>());
  const [error, setError] = useState<string>();
  const selection = useMemo(
    () => ({ accounts, listeners: scope === "all" ? undefined : [...chosen] }),
    [accounts, scope, chosen],
  );
  const settled = useDeferredValue(selection);
  const selected = useMemo(() => selectBot(bot, settled), [bot, settled]);
  const empty = selection.listeners?.length === 0;

  async function save(): Promise<void> {
    setError(undefined);
    const text = await request("files.export", { bot: currentBotId(), format, ...selection });
    const path = await saveFile(`${fileNameOf(bot.name)}.bot.${format}`, text);
    if (!path) return;
    closeDialog();
    toast(`Exported to ${path}`);
  }

  const footer = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button look="primary" disabled={empty} onClick={() => save().catch((failure) => setError(reasonOf(failure)))}>
        Export
      </Button>
    </>
  );
  return (
    <Dialog title="Export" size="medium" onClose={closeDialog} footer={target === "file" && footer}>
      <Segmented
        label="Export as"
        options={{ file: "A bot file", server: "For a server" }}
        value={target}
        onChange={setTarget}
      />
      {target === "server" ? (
        <ServerExport />
      ) : (
        <>
          <div className="row top export-options">
            <Field label="Format">
              <Segmented label="Format" options={{ yaml: "YAML", json: "JSON" }} value={format} onChange={setFormat} />
            </Field>
            <Field label="Listeners">
              <Segmented
                label="Listeners"
                options={{ all: "All", chosen: "Chosen ones" }}
                value={scope}
                onChange={setScope}
              />
            </Field>
            {Object.keys(bot.accounts ?? {}).length > 0 && (
              <Field label="Accounts">
                <Checkbox label="Include the accounts" value={accounts} onChange={setAccounts} />
              </Field>
            )}
          </div>
          {scope === "chosen" && <ListenerChoice chosen={chosen} onChange={setChosen} />}
          {empty ? (
            <p className="soft">Choose some listeners. Whatever they need comes along.</p>
          ) : (
            <Contents bot={selected} />
          )}
          {error && <Callout tone="bad">{error}</Callout>}
        </>
      )}
    </Dialog>
  );
}
