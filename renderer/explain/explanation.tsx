import type { ReactElement, ReactNode } from "react";
import { counted } from "../../core/counted";
import type { ExplainedMatch, Explanation } from "../../core/matching/matcher";
import { TRIGGERS } from "../../core/triggers/registry";
import { valueInWords } from "../../core/value-in-words";
import { Button } from "../controls/button";
import { Chip } from "../controls/chip";
import { Callout } from "../controls/layout";
import { MarkedText } from "../controls/marked-text";
import { phraseInBrief } from "../listeners/describe";
import { useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import "./explanation.css";

const MOST_LOSERS = 8;

/** A listener's name, which leads to it for as long as the draft has it. */
export function ListenerLink({ id }: { id: string }): ReactElement {
  const exists = useDraft(({ listeners }) => listeners.some((listener) => listener.id === id));
  if (!exists) return <strong>{id}</strong>;
  return (
    <Button look="link" onClick={() => goTo("listeners", id)}>
      <span className="clip">{id}</span>
    </Button>
  );
}

function howItMatched({ trigger, pattern, confidence }: ExplainedMatch): string {
  if (trigger === "examples") return `like its examples, ${Math.round((confidence ?? 0) * 100)}% sure`;
  if (trigger === "fallback") return "nothing else matched";
  if (trigger === "phrases") return `“${phraseInBrief(pattern)}”`;
  return `${TRIGGERS.find(({ id }) => id === trigger)?.label.toLowerCase()}: ${pattern}`;
}

function Part({ title, children }: { title: string; children: ReactNode[] }): ReactNode {
  return (
    children.length > 0 && (
      <div className="stack tight">
        <p className="why-title">{title}</p>
        <ul className="stack">{children}</ul>
      </div>
    )
  );
}

function Entry({ listener, how, children }: { listener: string; how: string; children: ReactNode }): ReactElement {
  return (
    <li className="why-entry">
      <p>
        <ListenerLink id={listener} /> <span className="soft said">{how}</span>
      </p>
      {children}
    </li>
  );
}

/** A decision, opened: what matched, with the words marked; what lost and why; what came close. */
export function ExplanationView({ explanation, text }: { explanation: Explanation; text?: string }): ReactElement {
  const { winners, losers, nearMisses, contexts, refusal } = explanation;
  const isBlank = winners.length + losers.length + nearMisses.length === 0;
  return (
    <div className="why">
      {refusal && <Callout tone="warn">{refusal}</Callout>}
      {isBlank && !refusal && <p className="soft">No listener matched, and none came close.</p>}
      <Part title="Matched">
        {winners.map((match) => (
          <Entry key={match.listener} listener={match.listener} how={howItMatched(match)}>
            {text !== undefined && match.marks.length > 0 && <MarkedText text={text} marks={match.marks} />}
            <div className="row wrap">
              {Object.entries(match.values).map(([name, value]) => (
                <Chip key={name} tone="accent" entity={match.marks.find((mark) => mark.name === name)?.entity}>
                  {name}: {valueInWords(value)}
                </Chip>
              ))}
            </div>
          </Entry>
        ))}
      </Part>
      <Part title="Matched too, but did not run">
        {losers.slice(0, MOST_LOSERS).map((loser) => (
          <Entry key={loser.listener} listener={loser.listener} how={howItMatched(loser)}>
            <p>{loser.reason}</p>
          </Entry>
        ))}
      </Part>
      {losers.length > MOST_LOSERS && <p className="soft">And {counted(losers.length - MOST_LOSERS, "other")}.</p>}
      <Part title="Came close">
        {nearMisses.map(({ listener, pattern, marks, failedAt, reason }) => (
          <Entry key={listener} listener={listener} how={`“${phraseInBrief(pattern)}”`}>
            {text !== undefined && <MarkedText text={text} marks={marks} failedAt={failedAt} />}
            <p>{reason}</p>
          </Entry>
        ))}
      </Part>
      {contexts.length > 0 && (
        <div className="row wrap">
          <span className="why-title">Contexts</span>
          {contexts.map((name) => (
            <Chip key={name}>{name}</Chip>
          ))}
        </div>
      )}
    </div>
  );
}
