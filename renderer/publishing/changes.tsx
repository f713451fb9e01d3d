import type { ReactElement, ReactNode } from "react";
import type { Change } from "../../core/bot/diff";
import { counted } from "../../core/counted";
import { templateParts } from "../../core/templates/parts";
import { Chip } from "../controls/chip";
import type { Tone } from "../styles/tones";
import "./changes.css";

const MOST_SHOWN = 100;
const TONES: Record<Change["change"], Tone> = { added: "good", removed: "bad", changed: "accent", moved: "neutral" };

/** Variables and captures look as they do in their fields. */
function WithChips({ line }: { line: string }): ReactNode {
  return templateParts(line).map(({ kind, start, end }) =>
    kind === "value" ? (
      <span key={start} className="marked tone-accent">
        {line.slice(start + 2, end - 2).trim()}
      </span>
    ) : (
      line.slice(start, end)
    ),
  );
}

function Lines({ lines, side }: { lines: readonly string[]; side: "before" | "after" }): ReactElement[] {
  return lines.map((line, i) => {
    const key = `${i}`;
    return (
      <p key={key} className={`change-line said ${side} tone-${side === "before" ? "bad" : "good"}`}>
        <span className="unseen">{side === "before" ? "Was: " : "Now: "}</span>
        <WithChips line={line} />
      </p>
    );
  });
}

/** The differences between two versions of a bot, in words. */
export function Changes({ changes }: { changes: readonly Change[] }): ReactElement {
  return (
    <ul className="stack loose" aria-label="Changes">
      {changes.slice(0, MOST_SHOWN).map(({ change, kind, name, before, after }, i) => {
        const key = `${i}`;
        return (
          <li key={key} className="stack tight">
            <div className="row">
              <Chip tone={TONES[change]}>{change}</Chip> <span className="soft">{kind}</span>{" "}
              <strong className="clip">{name}</strong>
            </div>
            <div>
              <Lines lines={before} side="before" />
              <Lines lines={after} side="after" />
            </div>
          </li>
        );
      })}
      {changes.length > MOST_SHOWN && (
        <li className="soft">And {counted(changes.length - MOST_SHOWN, "more change")}.</li>
      )}
    </ul>
  );
}
