import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { valueAt } from "../../core/bot/value-at";
import { applyFix } from "../../core/edit/fix";
import { isEmpty } from "../../core/form/field";
import type { Path, Problem } from "../../core/problem";
import { Button } from "../controls/button";
import { useProblems } from "../stores/check";
import { edit, useDraft } from "../stores/draft";
import "./forms.css";

export function ProblemLine({ problem: { severity, path, message, fixes = [] } }: { problem: Problem }): ReactElement {
  // A field that has not been filled in yet is no cause for alarm.
  const unfilled = useDraft((bot) => isEmpty(valueAt(bot, path)));
  return (
    <div className={`problem tone-${severity === "warning" ? "warn" : unfilled ? "neutral" : "bad"}`}>
      {severity === "error" ? <CircleAlert /> : <TriangleAlert />}
      <div className="row wrap">
        <span className="said">{message}</span>
        {fixes.map((fix) => (
          <Button key={fix.label} small onClick={() => edit((bot) => applyFix(bot, fix))}>
            <span className="clip">{fix.label}</span>
          </Button>
        ))}
      </div>
    </div>
  );
}

export function ProblemLines({ problems }: { problems: readonly Problem[] }): ReactNode {
  const distinct = new Map(problems.map((problem) => [problem.message, problem]));
  return [...distinct].map(([message, problem]) => <ProblemLine key={message} problem={problem} />);
}

/** The problems at a path of the bot and, unless `exactly`, within it. */
export function Problems({ path, exactly }: { path: Path | undefined; exactly?: boolean }): ReactElement {
  return <ProblemLines problems={useProblems(path, exactly)} />;
}

/** For a row of a list: a sign if anything within this path is wrong. */
export function ProblemMark({ path }: { path: Path }): ReactNode {
  const problems = useProblems(path);
  if (problems.some(({ severity }) => severity === "error"))
    return <CircleAlert className="tone-bad toned" role="img" aria-label="Has an error" />;
  return problems.length > 0 && <TriangleAlert className="tone-warn toned" role="img" aria-label="Has a warning" />;
}
