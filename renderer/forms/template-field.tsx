import type { EditorView } from "@codemirror/view";
import { CirclePlus } from "lucide-react";
import { type ReactElement, type ReactNode, useDeferredValue, useMemo, useRef, useState } from "react";
import { timezoneOf } from "../../core/bot/defaults";
import { previewTemplate } from "../../core/engine/variables";
import type { Span } from "../../core/problem";
import { templateParts } from "../../core/templates/parts";
import { Button, IconButton } from "../controls/button";
import { type Choice, Picker } from "../controls/picker";
import { useDraft } from "../stores/draft";
import { entityHue } from "../styles/tones";
import { chip, drawChips, frame } from "./chips";
import { CodeField, type CodeFieldProps, replaceSpan } from "./code-field";
import { formatInWords } from "./formats";
import { ValuePopover, type ValuePopoverProps } from "./value-popover";
import { partChoice, useVariables, variableChoices } from "./variables";

export interface TemplateFieldProps
  extends Omit<CodeFieldProps, "extension" | "viewRef" | "onSelect" | "onChip" | "children"> {
  /** Leaves out the line that shows how it might read. */
  plain?: boolean;
  /** More to offer than the variables. Each is given the way to put its text in. */
  offers?(put: (text: string) => void): Choice[];
}

function chipsFor(entities: ReadonlyMap<string, string | undefined>) {
  return drawChips(({ doc }) =>
    templateParts(doc.toString()).flatMap((part) => {
      if (part.kind === "text") return [];
      if (part.kind === "tag" || !part.variable) return frame(part, "token tone-neutral mono");
      const entity = entities.get(part.variable);
      return chip(
        part,
        entity ? entityHue(entity) : "tone-accent",
        part.variable,
        part.filters.map((filter) => `· ${formatInWords(filter)}`).join(" "),
      );
    }),
  );
}

function Preview({ text }: { text: string }): ReactNode {
  const variables = useVariables();
  const timezone = useDraft(timezoneOf);
  const settled = useDeferredValue(text);
  const reads = useMemo(() => previewTemplate(settled, variables, timezone).text, [settled, variables, timezone]);
  return reads && <p className="hint said">For example: {reads}</p>;
}

/** A text with variables as chips, picked from those that exist at this step. */
export function TemplateField({ plain, offers, lines = "some", ...field }: TemplateFieldProps): ReactElement {
  const view = useRef<EditorView>(undefined);
  const variables = useVariables();
  const [selection, setSelection] = useState<Span>({ start: 0, end: 0 });
  const [editing, setEditing] = useState<ValuePopoverProps["part"]>();
  const colours = JSON.stringify(variables.filter(({ entity }) => entity).map(({ name, entity }) => [name, entity]));
  const extension = useMemo(() => chipsFor(new Map(JSON.parse(colours))), [colours]);
  const parts = templateParts(field.value);
  const values = parts.filter((part) => part.kind === "value");
  const selectedChip = values.find(({ start, end }) => start === selection.start && end === selection.end);

  function put(text: string): void {
    replaceSpan(view.current, selection, text);
    view.current?.focus();
  }

  const putVariable = (name: string): void => put(`{{ ${name} }}`);

  return (
    <div className="stack tight grow">
      <CodeField
        {...field}
        lines={lines}
        viewRef={view}
        extension={extension}
        onSelect={setSelection}
        onChip={(start) => setEditing(values.find((part) => part.start === start))}
      >
        {selectedChip && (
          <div className="overlay selection-tools">
            <Button look="quiet" small onClick={() => setEditing(selectedChip)}>
              Change how it is shown
            </Button>
          </div>
        )}
        <Picker
          label="Find a variable"
          align="end"
          choices={() => [...(offers?.(put) ?? []), ...variableChoices(variables, putVariable)]}
          create={(typed) => partChoice(variables, typed, putVariable)}
          trigger={<IconButton small icon={CirclePlus} label={`Insert into ${field.label}`} />}
        />
        {editing && view.current && (
          <ValuePopover view={view.current} part={editing} onClose={() => setEditing(undefined)} />
        )}
      </CodeField>
      {!plain && parts.some(({ kind }) => kind !== "text") && <Preview text={field.value} />}
    </div>
  );
}
