import { type ReactElement, useState } from "react";
import { counted } from "../../core/counted";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Input } from "../controls/input";
import { Callout } from "../controls/layout";
import { useBotSummary } from "../stores/bots";
import { useCheck } from "../stores/check";
import { useBotId } from "../stores/draft";
import { closeDialog, showDialog } from "../stores/navigation";
import { toast } from "../stores/toasts";
import { FailingTests } from "../tests/failing-tests";
import { Changes } from "./changes";

export function PublishDialog(): ReactElement {
  const bot = useBotId();
  const running = useBotSummary()?.running;
  const nothingNew = useCheck(({ unpublished }) => unpublished === 0);
  const publishing = useCheck((check) => check.publishing);
  const errors = useCheck(({ problems }) => problems.filter(({ severity }) => severity === "error").length);
  const { data: changes, error } = useQuery("draft.changes", { bot }, { on: ["check"] });
  const [note, setNote] = useState("");

  async function publish(): Promise<void> {
    const number = await request("draft.publish", { bot, note: note.trim() });
    closeDialog();
    toast(
      running ? `Version ${number} is live.` : `Published version ${number}. It answers once an account is connected.`,
    );
  }

  return (
    <Dialog
      title="Publish"
      description={
        running
          ? "The bot answers with these changes at once, without reconnecting."
          : "This is the version that answers once an account is connected."
      }
      size="medium"
      onClose={closeDialog}
      footer={
        <>
          <Input
            label="Note for this version"
            placeholder="A note for this version, if you like"
            value={note}
            onChange={setNote}
          />
          <Button onClick={() => showDialog("preview")}>Preview on past chat</Button>
          <Button look="primary" disabled={nothingNew} onClick={publish}>
            Publish
          </Button>
        </>
      }
    >
      {error && <Callout tone="bad">{error}</Callout>}
      {errors > 0 && (
        <Callout
          tone="warn"
          actions={
            <Button small onClick={() => showDialog("problems")}>
              Show problems
            </Button>
          }
        >
          The draft has {counted(errors, "error")}. A listener with an error stays silent; the others answer as usual.
        </Callout>
      )}
      <FailingTests />
      {nothingNew ? (
        <p className="soft">
          {publishing ? "The bot is taking up the new version…" : "The draft is the same as the live version."}
        </p>
      ) : (
        <Changes changes={changes ?? []} />
      )}
    </Dialog>
  );
}
