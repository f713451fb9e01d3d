import { ArrowDown, ArrowUp, Copy, CopyPlus, Trash2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Listener } from "../../core/bot/schema";
import { nameProblem } from "../../core/edit/names";
import { NameInput } from "../controls/input";
import { Callout, Page, Pane, Section } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { Switch } from "../controls/toggles";
import { Steps } from "../steps/steps";
import { useBots } from "../stores/bots";
import { useProblems } from "../stores/check";
import { currentDraft, setAt, useBotId, useDraft } from "../stores/draft";
import { Conditions } from "./conditions";
import { Hearing } from "./hearing";
import { copyTo, duplicate, moveOnto, nameAfterPhrase, remove, rename } from "./listener-edits";
import { ListenerOptions } from "./listener-options";

export interface ListenerProps {
  listener: Listener;
  index: number;
}

function Head({ listener: { id, enabled = true }, index }: ListenerProps): ReactElement {
  const here = useBotId();
  const others = useBots((state) => state.bots)?.filter((bot) => bot.id !== here) ?? [];
  const isLast = useDraft(({ listeners }) => index === listeners.length - 1);
  return (
    <>
      <NameInput
        label="Name of the listener"
        data-path={`listeners/${index}/id`}
        value={id}
        refuse={(name) => nameProblem(currentDraft(), "listener", name)}
        onRename={(name) => rename(id, name)}
      />
      <span className="soft small" aria-hidden>
        {enabled ? "On" : "Off"}
      </span>
      <Switch
        bare
        label="Switched on"
        value={enabled}
        onChange={(on) => setAt(["listeners", index, "enabled"], on ? undefined : false)}
      />
      <MoreMenu
        label="More for this listener"
        entries={[
          { label: "Duplicate", icon: CopyPlus, run: () => duplicate(id) },
          others.length > 0 && {
            label: "Copy to",
            icon: Copy,
            items: others.map((other) => ({ label: other.name, run: () => copyTo(id, other) })),
          },
          { label: "Move up", icon: ArrowUp, disabled: index === 0, run: () => moveOnto(index, index - 1) },
          { label: "Move down", icon: ArrowDown, disabled: isLast, run: () => moveOnto(index, index + 1) },
          "separator",
          { label: "Delete", icon: Trash2, danger: true, run: () => remove(id) },
        ]}
      />
    </>
  );
}

/** Stands at the foot, so that the form does not shift under the pointer as problems come and go. */
function Verdict({ index }: { index: number }): ReactNode {
  const broken = useProblems(["listeners", index]).some(({ severity }) => severity === "error");
  return (
    broken && (
      <div className="banners">
        <Callout>Saved, but silent until what is marked above is filled in or mended.</Callout>
      </div>
    )
  );
}

export function ListenerEditor({ index }: { index: number }): ReactNode {
  const listener = useDraft((bot) => bot.listeners[index]);
  if (!listener) return null;
  const props = { listener, index };
  return (
    <Pane label="Listener" head={<Head {...props} />}>
      <Page>
        <Hearing {...props} />
        <Section title="Where">
          <Conditions {...props} />
        </Section>
        {/* biome-ignore lint/a11y/noStaticElementInteractions: the focus may get here by way of a menu, unnoticed above */}
        <div onFocus={() => nameAfterPhrase(listener)}>
          <Section title="Then">
            <Steps {...props} />
          </Section>
        </div>
        <ListenerOptions {...props} />
      </Page>
      <Verdict index={index} />
    </Pane>
  );
}
