import { History, Upload } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import type { Preview } from "../../core/api/preview";
import { counted } from "../../core/counted";
import { reasonOf } from "../../core/problem";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Callout, Empty, Page, Progress } from "../controls/layout";
import { Select } from "../controls/select";
import { chooseLogFiles } from "../log/import";
import { runJob } from "../log/jobs";
import { useLogSummary } from "../log/summary";
import { useCheck } from "../stores/check";
import { useBotId } from "../stores/draft";
import { closeDialog, showDialog } from "../stores/navigation";
import { Report } from "./report";
import "./preview.css";

const LATEST = 100_000;
const REACHES = { latest: `The latest ${counted(LATEST, "line")}`, all: "The whole log" };

type Run =
  | { kind: "running"; done: number }
  | { kind: "done"; preview: Preview }
  | { kind: "no-chat" }
  | { kind: "failed"; reason: string };

/** Runs for as long as it is wanted: closing the dialog cancels it. */
function usePreview(latest: number | undefined): Run {
  const bot = useBotId();
  const [run, setRun] = useState<Run>({ kind: "running", done: 0 });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const progress = (done: number): void => setRun({ kind: "running", done });
    progress(0);
    void runJob(signal, (job) => request("preview.run", { bot, job, latest }), progress)
      .then(
        (preview): Run => (preview && !isBlank(preview) ? { kind: "done", preview } : { kind: "no-chat" }),
        (error: unknown): Run => ({ kind: "failed", reason: reasonOf(error) }),
      )
      .then((ended) => signal.aborted || setRun(ended));
    return () => controller.abort();
  }, [bot, latest]);
  return run;
}

/** A bot that has only ever connected has events in its log, but nothing to learn from. */
function isBlank({ messages, rows, same }: Preview): boolean {
  return messages + rows.length + same === 0;
}

function describe(run: Run): string {
  if (run.kind !== "done") return "What the draft would have done with the chat in the log. Nothing is sent.";
  const { messages, events, same, against } = run.preview;
  const played = `${counted(messages, "message")}${events > 0 ? ` and ${counted(events, "event")}` : ""}`;
  return against === undefined
    ? `What the draft would have said to ${played}. Nothing was sent.`
    : `The draft against version ${against}, which is live, on ${played}. ${counted(same, "answer stays", "answers stay")} the same.`;
}

function Body({ run }: { run: Run }): ReactElement {
  switch (run.kind) {
    case "running":
      return (
        <div className="empty">
          <p>Playing the past chat…</p>
          <div className="preview-progress">
            <Progress label="Previewing" done={run.done} />
          </div>
        </div>
      );
    case "no-chat":
      return (
        <Empty
          icon={History}
          text="There is no past chat yet. Import a log from your chat client to see what the bot would have said."
        >
          <Button icon={Upload} onClick={chooseLogFiles}>
            Import a log
          </Button>
        </Empty>
      );
    case "failed":
      return (
        <Page>
          <Callout tone="bad">{run.reason}</Callout>
        </Page>
      );
    case "done":
      return <Report preview={run.preview} />;
  }
}

export function PreviewDialog(): ReactElement {
  const [reach, setReach] = useState<keyof typeof REACHES>("latest");
  const isLong = useLogSummary(({ chat }) => chat > LATEST);
  const nothingNew = useCheck(({ unpublished }) => unpublished === 0);
  const run = usePreview(reach === "latest" ? LATEST : undefined);
  return (
    <Dialog
      title="Preview on past chat"
      description={describe(run)}
      size="large"
      onClose={closeDialog}
      footer={
        <>
          {isLong && (
            <Select<keyof typeof REACHES>
              fit
              label="How far back"
              options={REACHES}
              value={reach}
              onChange={setReach}
            />
          )}
          <span className="grow" />
          <Button onClick={closeDialog}>{run.kind === "running" ? "Cancel" : "Keep editing"}</Button>
          <Button look="primary" disabled={nothingNew} onClick={() => showDialog("publish")}>
            Go on to Publish
          </Button>
        </>
      }
    >
      <Body run={run} />
    </Dialog>
  );
}
