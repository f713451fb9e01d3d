import { type ReactElement, useEffect, useState } from "react";
import { slugOf } from "../../core/bot/defaults";
import { exportHeader, exportLines } from "../../core/log/export";
import type { ExportFormat, ExportQuery, LogPage } from "../../core/log/queries";
import { isDesktop, request } from "../api/client";
import { saveFile } from "../api/save-file";
import { Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { Dialog } from "../controls/dialog";
import { Segmented } from "../controls/toggles";
import { Field } from "../forms/field";
import { useBotId } from "../stores/draft";
import { complain, toast } from "../stores/toasts";
import { describeFilters } from "./filters";
import { runJob } from "./jobs";
import { filterOf, type LogView, nameOf } from "./view";

const FORMATS = { text: "Text", csv: "CSV", jsonl: "JSON lines" };
const ENDINGS = { text: "txt", csv: "csv", jsonl: "jsonl" };
const USES = {
  text: "For reading: one line a message.",
  csv: "For a spreadsheet. Every cell stays text there.",
  jsonl: "For programs: each entry whole, with its decision.",
};

/** A browser cannot be handed a stream to save, so the file is put together here. */
async function download(
  bot: string,
  name: string,
  query: ExportQuery,
  signal: AbortSignal,
): Promise<string | undefined> {
  const { format, timezone = "UTC", ...filter } = query;
  const pieces = [exportHeader(format)];
  let page: LogPage | undefined;
  do {
    const after: number = page?.entries.at(-1)?.id ?? -1;
    page = await request("log.page", { bot, query: { ...filter, after, limit: 1000 } });
    signal.throwIfAborted();
    if (page.entries.length > 0) pieces.push(exportLines(page.entries, format, timezone));
  } while (page.newer);
  return saveFile(name, pieces.join(""));
}

export function LogExportDialog({ view, onClose }: { view: LogView; onClose(): void }): ReactElement {
  const bot = useBotId();
  const [format, setFormat] = useState<ExportFormat>("text");
  const [running, setRunning] = useState<AbortController>();
  useEffect(() => () => running?.abort(), [running]);

  async function save(): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    setRunning(controller);
    const name = `${bot}-${view.conversation?.name ? slugOf(view.conversation.name) : "log"}.${ENDINGS[format]}`;
    const query = { ...filterOf(view), format, timezone: Intl.DateTimeFormat().resolvedOptions().timeZone };
    const saving = isDesktop()
      ? runJob(signal, (job) => request("log.export", { bot, job, name, query }))
      : download(bot, name, query, signal);
    const path = await saving.catch((error: unknown) => (signal.aborted ? undefined : complain(error)));
    if (!path) return;
    toast(`Exported the log to ${path}.`);
    onClose();
  }

  return (
    <Dialog
      title="Export the log"
      description="Every line that fits what you are looking at, however far back."
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" onClick={save}>
            Export
          </Button>
        </>
      }
    >
      <Field label="Lines">
        <div className="row wrap">
          <Chip>{view.conversation ? nameOf(view.conversation) : "All conversations"}</Chip>
          {describeFilters(view.filters).map(([key, words]) => (
            <Chip key={key}>{words}</Chip>
          ))}
        </div>
      </Field>
      <Field label="Format" help={USES[format]}>
        <Segmented label="Format" options={FORMATS} value={format} onChange={setFormat} />
      </Field>
    </Dialog>
  );
}
