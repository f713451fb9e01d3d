import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import { type Change, diffBots } from "../../core/bot/diff";
import { type Choices, conflictsOf, mergeBots } from "../../core/bot/merge";
import { newReach } from "../../core/bot/reach";
import type { Bot } from "../../core/bot/schema";
import { counted } from "../../core/counted";
import { request } from "../api/client";
import { Button } from "../controls/button";
import { Callout, Fold } from "../controls/layout";
import { Checkbox } from "../controls/toggles";
import { Changes } from "../publishing/changes";
import { useDraft, useDraftStore } from "../stores/draft";
import { toast } from "../stores/toasts";
import { attempt } from "./attempt";
import { Conflicts } from "./conflicts";
import { endIntake } from "./intake";
import { NewReach } from "./reach-list";

function Outcome({ changes }: { changes: Change[] }): ReactElement {
  if (changes.length === 0) return <p className="soft">Merging would change nothing.</p>;
  return (
    <Fold label={`Merging makes ${counted(changes.length, "change")}`}>
      <Changes changes={changes} />
    </Fold>
  );
}

/** The body and the buttons for merging `from` into the open bot. Without it, there is nothing to work out. */
export function useMerge(from: Bot | undefined): { body: ReactNode; buttons: ReactNode } | undefined {
  const into = useDraft((bot) => bot);
  const [choices, setChoices] = useState<Choices>({});
  const [seen, setSeen] = useState<ReadonlySet<string>>(new Set());
  const conflicts = useMemo(() => (from ? conflictsOf(into, from) : []), [into, from]);
  const plan = useMemo(
    () =>
      from &&
      attempt(() => {
        const merged = mergeBots(into, from, choices);
        return { changes: diffBots(into, merged), wants: newReach(into, merged) };
      }),
    [into, from, choices],
  );
  if (!from || !plan) return undefined;
  const { changes = [], wants = [] } = plan.data ?? {};
  const agreed = wants.every(({ key }) => seen.has(key));

  // The host merges, since a password would follow an account that was changed by an edit from the window.
  const merge = async (): Promise<void> => {
    const { id, revision } = useDraftStore.getState();
    await request("files.merge", { bot: id, base: revision, from, choices });
    endIntake();
    toast(`Merged, with ${counted(changes.length, "change")}. Undo takes it all back.`);
  };

  return {
    body: (
      <>
        {wants.length > 0 && <NewReach reach={wants} />}
        {conflicts.length > 0 && <Conflicts conflicts={conflicts} choices={choices} onChange={setChoices} />}
        {plan.error ? <Callout tone="bad">{plan.error}</Callout> : <Outcome changes={changes} />}
      </>
    ),
    buttons: (
      <>
        <span className="grow">
          {wants.length > 0 && (
            <Checkbox
              label="I have seen what it wants"
              value={agreed}
              onChange={(on) => setSeen(new Set(on ? wants.map(({ key }) => key) : []))}
            />
          )}
        </span>
        <Button onClick={endIntake}>Cancel</Button>
        <Button look="primary" disabled={!agreed || changes.length === 0} onClick={merge}>
          Merge
        </Button>
      </>
    ),
  };
}
