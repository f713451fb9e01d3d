import type { ReactElement } from "react";
import type { Mistake } from "../../core/api/files";
import { Chip } from "../controls/chip";

const BEFORE = 60;

/** The line, with the place of the mistake marked. */
function Excerpt({ line, column }: { line: string; column: number }): ReactElement {
  const at = column - 1;
  const word = /^(\S+|.?)/.exec(line.slice(at))?.[0] ?? "";
  return (
    <code className="excerpt said">
      {at > BEFORE ? `…${line.slice(at - BEFORE, at)}` : line.slice(0, at)}
      <mark>{word}</mark>
      {line.slice(at + word.length)}
    </code>
  );
}

/** What is wrong in a file, each with its place, its cause and its fix. */
export function Mistakes({ problems }: { problems: readonly Mistake[] }): ReactElement {
  return (
    <ul className="stack loose" aria-label="Mistakes">
      {problems.map(({ severity, line, column, message, excerpt }) => (
        <li
          key={`${line}:${column}:${message}`}
          className={`stack tight tone-${severity === "error" ? "bad" : "warn"}`}
        >
          <div className="row">
            <Chip tone={severity === "error" ? "bad" : "warn"}>{severity === "error" ? "Mistake" : "Warning"}</Chip>{" "}
            <strong>
              Line {line}, column {column}
            </strong>
          </div>
          {excerpt && column <= excerpt.length + 1 && <Excerpt line={excerpt} column={column} />}
          <p className="said">{message}</p>
        </li>
      ))}
    </ul>
  );
}
