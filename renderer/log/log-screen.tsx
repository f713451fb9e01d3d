import { type ReactElement, useState } from "react";
import { DEFAULT_LOG_SETTINGS } from "../../core/log/settings";
import { useQuery } from "../api/use-query";
import { Split } from "../controls/split";
import { useBotId } from "../stores/draft";
import { Conversations } from "./conversations";
import { Details } from "./details";
import { LogExportDialog } from "./export-dialog";
import { EraseDialog, LogSettingsDialog } from "./forgetting";
import { useLogFiles } from "./import";
import { LogImportDialog } from "./import-dialog";
import { type LogDialog, Messages } from "./messages";
import { isFiltered, useLogView } from "./view";
import "./log.css";

export function LogScreen(): ReactElement {
  const bot = useBotId();
  const view = useLogView();
  const { files, choice } = useLogFiles();
  const [dialog, setDialog] = useState<LogDialog>();
  const { data: conversations = [] } = useQuery("log.conversations", { bot }, { on: ["logged", "log"], every: 500 });
  const { data: settings = DEFAULT_LOG_SETTINGS } = useQuery("log.settings", { bot }, { on: ["local"] });
  const close = (): void => setDialog(undefined);
  const details = view.opened !== undefined && (
    <Details
      id={view.opened}
      filtered={isFiltered(view.filters)}
      onErase={(person) => setDialog({ kind: "erase", person })}
    />
  );
  return (
    <>
      <Split id="conversations" width={220} side={<Conversations conversations={conversations} settings={settings} />}>
        <Split id="log-details" at="end" width={330} side={details}>
          <Messages view={view} conversations={conversations} settings={settings} onDialog={setDialog} />
        </Split>
      </Split>
      {dialog?.kind === "export" && <LogExportDialog view={view} onClose={close} />}
      {dialog?.kind === "settings" && <LogSettingsDialog settings={settings} onClose={close} />}
      {dialog?.kind === "erase" && <EraseDialog person={dialog.person} onClose={close} />}
      {files.length > 0 && <LogImportDialog key={choice} files={files} />}
    </>
  );
}
