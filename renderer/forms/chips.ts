import type { EditorState, Extension, Range } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../../core/problem";

class ChipWidget extends WidgetType {
  constructor(
    readonly look: string,
    readonly text: string,
    readonly detail = "",
  ) {
    super();
  }

  override eq(other: ChipWidget): boolean {
    return other.look === this.look && other.text === this.text && other.detail === this.detail;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const chip = Object.assign(document.createElement("span"), { className: this.look, textContent: this.text });
    if (this.look.startsWith("token ")) chip.dataset.chip = "";
    if (this.detail) chip.append(Object.assign(document.createElement("small"), { textContent: this.detail }));
    return chip;
  }
}

/** Shows a span as one chip that can be clicked. `tone` is the classes of its colour. */
export function chip({ start, end }: Span, tone: string, text: string, detail?: string): Range<Decoration> {
  return Decoration.replace({ widget: new ChipWidget(`token ${tone}`, text, detail) }).range(start, end);
}

/** Shows one character as a word, or as nothing. */
export function inPlaceOf(at: number, look?: string, word?: string): Range<Decoration> {
  return Decoration.replace(look && word ? { widget: new ChipWidget(look, word) } : {}).range(at, at + 1);
}

/** Frames a span whose text stays editable. */
export function frame({ start, end }: Span, look: string): Range<Decoration> {
  return Decoration.mark({ class: look }).range(start, end);
}

/** Draws what `find` gives. The cursor steps over a chip, and Backspace takes it whole. */
export function drawChips(find: (state: EditorState) => Array<Range<Decoration>>): Extension {
  const isChip = ({ value }: Range<Decoration>): boolean => value.spec.widget !== undefined;
  return [
    EditorView.decorations.compute(["doc", "selection"], (state) => Decoration.set(find(state), true)),
    EditorView.atomicRanges.of(({ state }) => Decoration.set(find(state).filter(isChip), true)),
  ];
}

/** Where a span of a field is on the screen, for a popover to point at. */
export function anchorAt(view: EditorView, { start }: Span): { getBoundingClientRect(): DOMRect } {
  return {
    getBoundingClientRect() {
      const { left, top, bottom } =
        view.coordsAtPos(Math.min(start, view.state.doc.length)) ?? view.dom.getBoundingClientRect();
      return new DOMRect(left, top, 0, bottom - top);
    },
  };
}
