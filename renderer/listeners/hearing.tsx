import { type FocusEvent, type ReactElement, useState } from "react";
import { LINE_TRIGGERS, type TriggerLine } from "../../core/replay/catches";
import { Problems } from "../forms/problems";
import { Catches } from "../preview/catches";
import type { ListenerProps } from "./listener-editor";
import { nameAfterPhrase } from "./listener-edits";
import { Triggers } from "./triggers";

/** Whether the focus has left for good: not for a picker, another window, or the name itself. */
function hasMovedOn({ currentTarget, relatedTarget }: FocusEvent): boolean {
  return (
    relatedTarget !== null && !currentTarget.contains(relatedTarget) && !relatedTarget.closest(".overlay, .pane-head")
  );
}

function lineAt(path: string | undefined, listener: number): TriggerLine | undefined {
  const [, owner, key, index] = path?.split("/") ?? [];
  const trigger = LINE_TRIGGERS.find((kind) => kind === key);
  return trigger && Number(owner) === listener ? { trigger, index: Number(index) } : undefined;
}

/** A listener's triggers, and what they would have caught. */
export function Hearing({ listener, index }: ListenerProps): ReactElement {
  const [edited, setEdited] = useState<string>();

  function onFocus({ target }: FocusEvent): void {
    const line = target.closest<HTMLElement>("li[data-path]");
    if (line) setEdited(line.dataset.path);
  }

  function onBlur(event: FocusEvent): void {
    if (!hasMovedOn(event)) return;
    setEdited(undefined);
    nameAfterPhrase(listener);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only notices where the focus is among the triggers
    <div className="stack loose" onFocus={onFocus} onBlur={onBlur}>
      <Problems path={["listeners", index, "id"]} />
      <Triggers listener={listener} index={index} />
      <Problems path={["listeners", index]} exactly />
      <Catches listener={listener.id} line={lineAt(edited, index)} />
    </div>
  );
}
