import type { EditorView } from "@codemirror/view";
import { AtSign, CirclePlus, Split, SquareDashed, TextCursorInput } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { nameProblem } from "../../core/edit/names";
import { type CaptureSpan, captureSpansOf, freeCaptureName, writeCapture } from "../../core/edit/phrase-parts";
import { own } from "../../core/json";
import type { Span } from "../../core/problem";
import { Button, IconButton } from "../controls/button";
import { type Choice, Picker } from "../controls/picker";
import { currentDraft, edit } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { toast } from "../stores/toasts";
import { CapturePopover } from "./capture-popover";
import { CodeField, type CodeFieldProps, replaceSpan } from "./code-field";
import { entityChoices } from "./entity-choices";
import { commandChips, phraseChips } from "./phrase-chips";

export interface PhraseFieldProps
  extends Omit<CodeFieldProps, "extension" | "viewRef" | "onSelect" | "onChip" | "children"> {
  kind?: "phrase" | "command";
}

/** The selection without the spaces at its ends. */
function trimmed(text: string, { start, end }: Span): Span {
  const words = text.slice(start, end);
  const from = start + words.length - words.trimStart().length;
  return words.trim() ? { start: from, end: from + words.trim().length } : { start: end, end };
}

/** Adds words to an entity, making it if it is new. */
function addEntry(entity: string, words: string): void {
  const isNew = !own(currentDraft().entities, entity);
  edit((bot) => {
    const { phrases = [], ...rest } = own(bot.entities, entity) ?? {};
    bot.entities = {
      ...bot.entities,
      [entity]: { ...rest, phrases: !words || phrases.includes(words) ? phrases : [...phrases, words] },
    };
  });
  if (isNew)
    toast(`Made the entity ${entity}.`, { action: { label: "Add entries", run: () => goTo("entities", entity) } });
}

/** A phrase or a command, with its entities, optional words and alternatives as chips. */
export function PhraseField({ kind = "phrase", ...field }: PhraseFieldProps): ReactElement {
  const view = useRef<EditorView>(undefined);
  const [selection, setSelection] = useState<Span>({ start: 0, end: 0 });
  const [editing, setEditing] = useState<CaptureSpan>();
  const { value } = field;
  const span = trimmed(value, selection);
  const words = value.slice(span.start, span.end);
  const captures = captureSpansOf(kind, value);
  const selectedChip = captures.find((capture) => capture.span.start === span.start && capture.span.end === span.end);

  /** Puts text where the selection is, with spaces around it where words would otherwise touch. */
  function put(text: string, back = 0, select = 0): void {
    const before = /[^\s([|]$/.test(value.slice(0, span.start)) && !words ? " " : "";
    const after = /^[\p{L}\p{N}]/u.test(value.slice(span.end)) || (span.end === value.length && !words) ? " " : "";
    replaceSpan(view.current, span, before + text + after, back > 0 ? back + after.length : 0);
    const head = view.current?.state.selection.main.head ?? 0;
    view.current?.dispatch({ selection: { anchor: head - select, head } });
    view.current?.focus();
  }

  function putEntity(entity: string): void {
    if (words && !entity.startsWith("core.")) addEntry(entity, words);
    put(writeCapture(kind, freeCaptureName(entity, captures), entity));
  }

  function newEntity(name: string): Pick<Choice, "label" | "pick"> | undefined {
    const entity = name.replace(/\s+/g, "-");
    const pick = (): void => {
      addEntry(entity, words);
      putEntity(entity);
    };
    return nameProblem(currentDraft(), "entity", entity) ? undefined : { label: `New entity “${entity}”`, pick };
  }

  const wording: Choice[] =
    kind === "command"
      ? [
          {
            label: "Whatever is typed",
            hint: "one word, or the rest if it is last",
            icon: TextCursorInput,
            pick: () => put(writeCapture(kind, freeCaptureName("text", captures))),
          },
        ]
      : [
          {
            label: "Optional words",
            hint: "may be left out",
            icon: SquareDashed,
            pick: () => put("[words]", 1, "words".length),
          },
          {
            label: "Alternatives",
            hint: "this or that",
            icon: Split,
            pick: () => put("(this|that)", "|that)".length, "this".length),
          },
          { label: "The bot's name", hint: "it must be mentioned here", icon: AtSign, pick: () => put("@me") },
        ];

  return (
    <CodeField
      {...field}
      viewRef={view}
      extension={kind === "phrase" ? phraseChips : commandChips}
      onSelect={setSelection}
      onChip={(start) => setEditing(captures.find((capture) => capture.span.start === start))}
    >
      {words && (
        // biome-ignore lint/a11y/noStaticElementInteractions: a click on a tool must not take the selection away
        <div className="overlay selection-tools" onMouseDown={(event) => event.preventDefault()}>
          {selectedChip ? (
            <Button look="quiet" small onClick={() => setEditing(selectedChip)}>
              Change what it catches
            </Button>
          ) : (
            <Picker
              label="Find or name an entity"
              choices={() => entityChoices(currentDraft(), putEntity)}
              create={newEntity}
              trigger={
                <Button look="quiet" small>
                  Make this an entity
                </Button>
              }
            />
          )}
          {kind === "phrase" && (
            <>
              <Button look="quiet" small onClick={() => put(`[${words}]`)}>
                Make optional
              </Button>
              <Button look="quiet" small onClick={() => put(`(${words}|)`, 1)}>
                Add an alternative
              </Button>
            </>
          )}
        </div>
      )}
      <Picker
        label="Find or name an entity"
        align="end"
        choices={() => [...wording, ...entityChoices(currentDraft(), putEntity)]}
        create={newEntity}
        trigger={<IconButton small icon={CirclePlus} label={`Insert into ${field.label}`} />}
      />
      {editing && view.current && (
        <CapturePopover kind={kind} view={view.current} capture={editing} onClose={() => setEditing(undefined)} />
      )}
    </CodeField>
  );
}
