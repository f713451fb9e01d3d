import { javascriptLanguage } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";
import type { ReactElement } from "react";
import { CodeField, type CodeFieldProps } from "./code-field";

const colours = [
  javascriptLanguage,
  syntaxHighlighting(
    tagHighlighter([
      { tag: tags.keyword, class: "code-keyword" },
      { tag: [tags.string, tags.regexp], class: "code-string" },
      { tag: [tags.number, tags.bool, tags.null], class: "code-number" },
      { tag: tags.comment, class: "code-comment" },
    ]),
  ),
];

/** JavaScript. Tab still leaves the field. */
export function ScriptField(
  props: Pick<CodeFieldProps, "label" | "value" | "onChange" | "placeholder" | "problems">,
): ReactElement {
  return <CodeField {...props} lines="many" mono extension={colours} />;
}
