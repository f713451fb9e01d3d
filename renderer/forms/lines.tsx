import { X } from "lucide-react";
import { type ReactElement, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { Path, Problem } from "../../core/problem";
import { AddButton, Button, IconButton } from "../controls/button";
import { useProblems } from "../stores/check";
import type { LineKeys } from "./code-field";
import { ProblemLines } from "./problems";
import "./forms.css";

// Each line is an editor of its own, so a listener with hundreds of examples shows them by the page.
const PAGE = 40;

/** What a line's field is given. It fits `CodeField`, `PhraseField` and `TemplateField`. */
export interface LineProps extends LineKeys {
  label: string;
  value: string;
  onChange(value: string): void;
  problems: readonly Problem[];
}

export interface LinesProps {
  /** Each line is labelled with this and, from the second on, its number. */
  label: string;
  /** The words of the button that adds one. */
  add: string;
  values: readonly string[];
  onChange(values: string[]): void;
  /** Where a line is in the bot. */
  pathOf?(index: number): Path;
  /** What a new line holds. */
  blank?: string;
  /** Small options, at the other end of the line of that button. */
  beside?: ReactNode;
  children(line: LineProps): ReactNode;
}

interface OneLineProps extends Omit<LineProps, "problems"> {
  path?: Path;
  draw: LinesProps["children"];
}

function OneLine({ path, draw, ...line }: OneLineProps): ReactElement {
  const problems = useProblems(path);
  return (
    <li className="stack tight" data-path={path?.join("/")}>
      <div className="line">
        <div className="stack tight grow">{draw({ ...line, problems })}</div>
        {line.onErase && <IconButton small icon={X} label={`Remove ${line.label}`} onClick={line.onErase} />}
      </div>
      <ProblemLines problems={problems} />
    </li>
  );
}

/** One or more texts. Enter starts another, and Backspace in an empty one removes it. */
export function Lines({
  label,
  add,
  values,
  onChange,
  pathOf,
  blank = "",
  beside,
  children,
}: LinesProps): ReactElement {
  const list = useRef<HTMLUListElement>(null);
  const wanted = useRef<number>(undefined);
  const [most, setMost] = useState(PAGE);
  const lines = values.length > 0 ? values : [blank];

  useLayoutEffect(() => {
    if (wanted.current !== undefined)
      list.current?.children[wanted.current]?.querySelector<HTMLElement>("[contenteditable], input, button")?.focus();
    wanted.current = undefined;
  });

  function splice(start: number, remove: number, insert: string[], focus?: number): void {
    wanted.current = focus;
    if (focus !== undefined && focus >= most) setMost(focus + 1);
    onChange([...lines.slice(0, start), ...insert, ...lines.slice(start + remove)]);
  }

  return (
    <div className="stack tight">
      <ul ref={list} className="stack tight">
        {lines.slice(0, most).map((value, i) => {
          const name = i === 0 ? label : `${label} ${i + 1}`;
          return (
            <OneLine
              key={name}
              label={name}
              value={value}
              path={pathOf?.(i)}
              draw={children}
              onChange={(text) => splice(i, 1, [text])}
              onEnter={() => value.trim() && splice(i + 1, 0, [blank], i + 1)}
              onErase={lines.length > 1 ? () => splice(i, 1, [], Math.max(i - 1, 0)) : undefined}
              onLines={(pasted) => splice(i, 1, pasted)}
            />
          );
        })}
      </ul>
      {lines.length > most && (
        <Button look="quiet" small className="start" onClick={() => setMost(most + PAGE)}>
          Show more of the {lines.length}
        </Button>
      )}
      <div className="lines-foot">
        <AddButton onClick={() => splice(lines.length, 0, [blank], lines.length)}>{add}</AddButton>
        {beside}
      </div>
    </div>
  );
}
