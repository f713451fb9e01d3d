import type { EditorView } from "@codemirror/view";
import { type FormEvent, type ReactElement, useState } from "react";
import type { TemplatePart } from "../../core/templates/parts";
import { Button } from "../controls/button";
import { Input } from "../controls/input";
import { Fold } from "../controls/layout";
import { Popover } from "../controls/popover";
import { Select } from "../controls/select";
import { anchorAt } from "./chips";
import { replaceSpan } from "./code-field";
import { ExpressionInput } from "./expression-input";
import { Field } from "./field";
import { FORMATS } from "./formats";

export interface ValuePopoverProps {
  view: EditorView;
  part: Extract<TemplatePart, { kind: "value" }>;
  onClose(): void;
}

/** Changes which variable a chip in a text stands for, and how it is shown. */
export function ValuePopover({ view, part, onClose }: ValuePopoverProps): ReactElement {
  const [variable, setVariable] = useState(part.variable);
  const [filters, setFilters] = useState(part.filters.join(" | "));

  function finish(text: string): void {
    replaceSpan(view, part, text);
    onClose();
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    finish(variable.trim() && `{{ ${[variable.trim(), filters.trim()].filter(Boolean).join(" | ")} }}`);
  }

  return (
    <Popover label="What this shows" open anchor={anchorAt(view, part)} onOpenChange={onClose} back={view}>
      <form className="stack" onSubmit={submit}>
        <Field label="Variable">
          <ExpressionInput label="Variable" value={variable} onChange={setVariable} />
        </Field>
        <Field label="Show it as">
          <Select label="Show it as" options={FORMATS} value={filters} onChange={setFilters} />
        </Field>
        <Fold label="Write the filters yourself" inUse={!FORMATS.some(([known]) => known === filters)}>
          <Input
            label="Liquid filters"
            className="mono"
            placeholder="plus: 1 | round"
            value={filters}
            onChange={setFilters}
          />
        </Fold>
        <div className="row">
          <Button look="quiet" small onClick={() => finish("")}>
            Remove
          </Button>
          <span className="grow" />
          <Button type="submit" look="primary" small>
            Done
          </Button>
        </div>
      </form>
    </Popover>
  );
}
