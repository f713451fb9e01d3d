import { defaultKeymap } from "@codemirror/commands";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, placeholder as showPlaceholder } from "@codemirror/view";
import { type ReactElement, type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from "react";
import type { Problem, Span } from "../../core/problem";
import { classes } from "../controls/classes";
import { styleNonce } from "../styles/nonce";
import "../controls/input.css";
import "./forms.css";

/** What a field in a list of lines can ask of the list. */
export interface LineKeys {
  onEnter?(): void;
  /** Backspace in an empty field. */
  onErase?(): void;
  /** Several lines were pasted into an empty field. */
  onLines?(lines: string[]): void;
}

export interface CodeFieldProps extends LineKeys {
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  /** `some`: Shift and Enter break the line. `many`: Enter does, and the field is taller. */
  lines?: "one" | "some" | "many";
  mono?: boolean;
  /** Chips and colours. Give the same object for as long as they are the same. */
  extension?: Extension;
  /** Those with a span are underlined. */
  problems?: readonly Problem[];
  viewRef?: RefObject<EditorView | undefined>;
  onSelect?(selection: Span): void;
  /** A chip that starts at this offset was clicked. */
  onChip?(start: number): void;
  /** Buttons at the end of the field, and whatever floats over it. */
  children?: ReactNode;
}

const fromOutside = Annotation.define<boolean>();
const wrong = Decoration.mark({ class: "token-wrong" });

function underlines(problems: readonly Problem[]): Extension {
  return EditorView.decorations.compute(["doc"], ({ doc }) =>
    Decoration.set(
      problems.flatMap(({ span }) =>
        span && span.start < span.end && span.end <= doc.length ? wrong.range(span.start, span.end) : [],
      ),
      true,
    ),
  );
}

/** Everything that stays the same for a field's life. It reads the latest props when it needs them. */
function behaviour(props: () => CodeFieldProps): Extension {
  const call = (handler: (() => void) | undefined): boolean => {
    handler?.();
    return handler !== undefined;
  };
  const isOneLine = (): boolean => (props().lines ?? "one") === "one";
  return [
    EditorView.cspNonce.of(styleNonce()),
    EditorView.lineWrapping,
    EditorView.perLineTextDirection.of(true),
    EditorView.clipboardInputFilter.of((text) => (isOneLine() ? text.replace(/\s*[\r\n]\s*/g, " ") : text)),
    keymap.of([
      { key: "Enter", run: () => props().lines !== "many" && (call(props().onEnter) || true), shift: isOneLine },
      { key: "Backspace", run: ({ state }) => state.doc.length === 0 && call(props().onErase) },
      ...defaultKeymap.filter(({ key }) => key !== "Escape"),
    ]),
    EditorView.domEventHandlers({
      click({ target }, view) {
        const chip = (target as HTMLElement).closest("[data-chip]");
        if (chip) props().onChip?.(view.posAtDOM(chip));
      },
      paste({ clipboardData }, { state }) {
        const lines =
          clipboardData
            ?.getData("text")
            .split(/\r?\n/)
            .filter((line) => line.trim()) ?? [];
        const { onLines } = props();
        return state.doc.length === 0 && lines.length > 1 && isOneLine() && call(onLines && (() => onLines(lines)));
      },
    }),
    EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
      if (docChanged && !transactions.some((change) => change.annotation(fromOutside)))
        props().onChange(state.doc.toString());
      if (docChanged || selectionSet)
        props().onSelect?.({ start: state.selection.main.from, end: state.selection.main.to });
    }),
  ];
}

/** Changes only what differs, so that the cursor stays where it was when an edit is undone. */
function showValue(view: EditorView, value: string): void {
  const shown = view.state.doc.toString();
  if (shown === value) return;
  let from = 0;
  while (from < shown.length && shown[from] === value[from]) from++;
  view.dispatch({ changes: { from, to: shown.length, insert: value.slice(from) }, annotations: fromOutside.of(true) });
}

/** Replaces a span and leaves the cursor `back` characters before the end of what was put in. */
export function replaceSpan(view: EditorView | undefined, { start, end }: Span, insert: string, back = 0): void {
  view?.dispatch({ changes: { from: start, to: end, insert }, selection: { anchor: start + insert.length - back } });
}

/** A text field that can show chips. It has no history of its own: Undo is the draft's. */
export function CodeField(props: CodeFieldProps): ReactElement {
  const { label, value, placeholder, lines, mono, extension, problems, viewRef, children } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  const ownView = useRef<EditorView>(undefined);
  const view = viewRef ?? ownView;
  const [changing] = useState(() => new Compartment());
  latest.current = props;

  useLayoutEffect(() => {
    const state = EditorState.create({
      doc: latest.current.value,
      extensions: [EditorState.lineSeparator.of("\n"), behaviour(() => latest.current), changing.of([])],
    });
    const editor = new EditorView({ state, parent: parent.current ?? undefined });
    editor.dispatch({ selection: { anchor: state.doc.length } });
    view.current = editor;
    return () => editor.destroy();
  }, [changing, view]);

  useLayoutEffect(() => {
    if (view.current) showValue(view.current, value);
  }, [view, value]);

  useLayoutEffect(() => {
    const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
    const parts = [
      attributes,
      extension ?? [],
      underlines(problems ?? []),
      placeholder ? showPlaceholder(placeholder) : [],
    ];
    view.current?.dispatch({ effects: changing.reconfigure(parts) });
  }, [view, changing, label, extension, problems, placeholder]);

  return (
    <div className={classes("input code", lines === "many" && "tall", mono && "mono")}>
      <div ref={parent} className="grow" />
      {children}
    </div>
  );
}
