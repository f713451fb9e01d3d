import type { Extension, Range, SelectionRange } from "@codemirror/state";
import type { Decoration } from "@codemirror/view";
import { captureSpansOf } from "../../core/edit/phrase-parts";
import { allNodes, type PhraseNode, parsePhrase } from "../../core/language/phrase";
import { entityHue } from "../styles/tones";
import { chip, drawChips, frame, inPlaceOf } from "./chips";
import { entityLabel } from "./entity-choices";

function decorationsOf(node: PhraseNode, text: string, cursor: SelectionRange): Array<Range<Decoration>> {
  const { span } = node;
  switch (node.kind) {
    case "words":
      return [...text.slice(span.start, span.end).matchAll(/\\./gsu)].map(({ index }) => inPlaceOf(span.start + index));
    case "capture":
      return [];
    case "mention":
      return [frame(span, "token tone-accent")];
    case "regex":
      return [frame(span, "token tone-neutral mono")];
    case "optional":
    case "alternatives": {
      let at = span.start;
      const bars = node.options.slice(0, -1).map((option) => {
        at = option.at(-1)?.span.end ?? at + 1;
        return inPlaceOf(at, "token-or", "or");
      });
      // The brackets show while the cursor is among them, so that it is clear which side of one it is on.
      const brackets =
        cursor.head > span.start && cursor.head < span.end ? [] : [inPlaceOf(span.start), inPlaceOf(span.end - 1)];
      return [frame(span, `token-${node.kind}`), ...bars, ...brackets];
    }
  }
}

function captureChips(kind: "phrase" | "command", text: string, cursor: SelectionRange): Array<Range<Decoration>> {
  return (
    captureSpansOf(kind, text)
      // A parameter has no closing sign, so it stays text while it is being typed.
      .filter(({ span }) => kind === "phrase" || !cursor.empty || cursor.head <= span.start || cursor.head > span.end)
      .map(({ span, name, entity }) => {
        if (!entity) return chip(span, "tone-accent", name);
        return name === entity
          ? chip(span, entityHue(entity), entityLabel(entity))
          : chip(span, entityHue(entity), `${name}:`, entityLabel(entity));
      })
  );
}

export const phraseChips: Extension = drawChips(({ doc, selection }) => {
  const text = doc.toString();
  const others = allNodes(parsePhrase(text).nodes).flatMap((node) => decorationsOf(node, text, selection.main));
  return [...captureChips("phrase", text, selection.main), ...others];
});

export const commandChips: Extension = drawChips(({ doc, selection }) =>
  captureChips("command", doc.toString(), selection.main),
);
