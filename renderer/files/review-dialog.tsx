import { type ReactElement, useEffect, useMemo } from "react";
import { reachOf } from "../../core/bot/reach";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Section } from "../controls/layout";
import { Permissions } from "../settings/permissions";
import { useBotId, useDraft } from "../stores/draft";
import { useNavigation } from "../stores/navigation";
import { ReachList } from "./reach-list";

/** What a bot from a file wants, for its owner to see before it may connect. */
export function ReviewDialog({ onClose }: { onClose(): void }): ReactElement {
  const id = useBotId();
  const bot = useDraft((draft) => draft);
  const reach = useMemo(() => reachOf(bot), [bot]);
  // The chips of `Permissions` lead to places behind this dialog.
  useEffect(() => useNavigation.subscribe(({ wanted }) => wanted && onClose()), [onClose]);

  async function accept(): Promise<void> {
    await request("files.reviewed", { bot: id });
    onClose();
  }

  return (
    <Dialog
      title={`What ${bot.name} wants`}
      description="Accepting lets you connect it. It gets only the permissions that you switch on."
      size="medium"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Not now</Button>
          <Button look="primary" onClick={accept}>
            Accept
          </Button>
        </>
      }
    >
      {reach.length > 0 ? <ReachList reach={reach} /> : <p>Nothing: it names no server, program, folder or secret.</p>}
      {reach.some(({ kind }) => kind !== "server") && (
        <Section title="Permissions" help="You can change these later, in Settings.">
          <Permissions />
        </Section>
      )}
    </Dialog>
  );
}
