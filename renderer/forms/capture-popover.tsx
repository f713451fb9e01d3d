import type { EditorView } from "@codemirror/view";
import { ChevronDown } from "lucide-react";
import { type FormEvent, type ReactElement, useState } from "react";
import { type CaptureSpan, writeCapture } from "../../core/edit/phrase-parts";
import { CAPTURE_NAME } from "../../core/language/phrase";
import { Button } from "../controls/button";
import { Input } from "../controls/input";
import { Picker } from "../controls/picker";
import { Popover } from "../controls/popover";
import { currentDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { anchorAt } from "./chips";
import { replaceSpan } from "./code-field";
import { entityChoices, entityLabel } from "./entity-choices";
import { Field } from "./field";

export interface CapturePopoverProps {
  kind: "phrase" | "command";
  view: EditorView;
  capture: CaptureSpan;
  onClose(): void;
}

/** Changes what a chip in a phrase or a command catches, and what that is called. */
export function CapturePopover({ kind, view, capture, onClose }: CapturePopoverProps): ReactElement {
  const [name, setName] = useState(capture.name === capture.entity ? "" : capture.name);
  const [entity, setEntity] = useState(capture.entity);
  const valid = CAPTURE_NAME.test(name) || (name === "" && kind === "phrase");

  function finish(text: string): void {
    replaceSpan(view, capture.span, text);
    onClose();
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (valid) finish(writeCapture(kind, name, entity));
  }

  return (
    <Popover label="What this catches" open anchor={anchorAt(view, capture.span)} onOpenChange={onClose} back={view}>
      <form className="stack" onSubmit={submit}>
        <Field
          label="Call it"
          help={valid ? "Actions use it by this name." : "A name is one word, starting with a letter."}
        >
          <Input label="Call it" value={name} aria-invalid={!valid} onChange={setName} />
        </Field>
        <Field label="It catches">
          <Picker
            label="Find an entity"
            choices={() => entityChoices(currentDraft(), setEntity)}
            trigger={
              <button type="button" className="input select" aria-label="It catches">
                <span>{entity ? entityLabel(entity) : "Whatever is typed"}</span>
                <ChevronDown />
              </button>
            }
          />
        </Field>
        <div className="row">
          <Button look="quiet" small onClick={() => finish("")}>
            Remove
          </Button>
          {entity && (
            <Button look="quiet" small onClick={() => goTo("entities", entity)}>
              Open the entity
            </Button>
          )}
          <span className="grow" />
          <Button type="submit" look="primary" small disabled={!valid}>
            Done
          </Button>
        </div>
      </form>
    </Popover>
  );
}
