import { History } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { VersionSummary } from "../../core/api/drafts";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { Dialog } from "../controls/dialog";
import { Callout, Empty, Page, Pane, PaneTitle } from "../controls/layout";
import { List } from "../controls/list";
import { Split } from "../controls/split";
import { dateAndTime } from "../controls/wording";
import { replaceDraft, undo, useBotId } from "../stores/draft";
import { closeDialog, showDialog } from "../stores/navigation";
import { toast } from "../stores/toasts";
import { Changes } from "./changes";

function Version({ version: { number, live, note } }: { version: VersionSummary }): ReactElement {
  const bot = useBotId();
  const { data: changes, error, stale } = useQuery("versions.changes", { bot, number });

  async function intoDraft(): Promise<void> {
    replaceDraft(await request("versions.get", { bot, number }));
    closeDialog();
    toast(`The draft is now version ${number}.`, { action: { label: "Undo", run: undo } });
  }

  async function goBack(): Promise<void> {
    await request("versions.goBack", { bot, number });
    toast(`What version ${number} said is live again. The draft is as you left it.`);
  }

  return (
    <Pane
      label={`Version ${number}`}
      head={
        <>
          <PaneTitle>Version {number}</PaneTitle>
          <Button onClick={intoDraft}>{live ? "Reset the draft to this" : "Put into the draft"}</Button>
          {!live && <Button onClick={goBack}>Make live again</Button>}
        </>
      }
    >
      <Page wide>
        {note && <p className="said">{note}</p>}
        {error && <Callout tone="bad">{error}</Callout>}
        {!stale &&
          changes &&
          (changes.length > 0 ? (
            <Changes changes={changes} />
          ) : (
            <p className="soft">The same as the version before.</p>
          ))}
      </Page>
    </Pane>
  );
}

export function VersionsDialog(): ReactElement {
  const bot = useBotId();
  const { data: versions } = useQuery("versions.list", { bot }, { on: ["versions"] });
  const [picked, setPicked] = useState<number>();
  const shown = versions?.find(({ number }) => number === picked) ?? versions?.[0];
  const list = (
    <Pane label="List of versions">
      <List
        label="Versions"
        rowHeight={46}
        rows={(versions ?? []).map((item) => ({ key: String(item.number), item }))}
        selected={String(shown?.number)}
        onSelect={(_, { number }) => setPicked(number)}
      >
        {({ number, when, note, live }) => (
          <>
            <div className="grow">
              <div className="clip">
                <strong>{number}</strong> {note}
              </div>
              <div className="clip soft small">{when > 0 && dateAndTime(when)}</div>
            </div>
            {live && <Chip tone="good">live</Chip>}
          </>
        )}
      </List>
    </Pane>
  );
  return (
    <Dialog
      title="Published versions"
      description="Each shows what it changed from the one before."
      size="large"
      onClose={closeDialog}
    >
      {versions?.length === 0 && (
        <Empty icon={History} text="Every version that you publish is kept here, so that you can go back to it.">
          <Button look="primary" onClick={() => showDialog("publish")}>
            Publish
          </Button>
        </Empty>
      )}
      {shown && (
        <Split id="versions" width={280} side={list}>
          <Version version={shown} />
        </Split>
      )}
    </Dialog>
  );
}
