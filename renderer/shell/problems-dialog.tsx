import { CircleCheck } from "lucide-react";
import type { ReactElement } from "react";
import { counted } from "../../core/counted";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Empty } from "../controls/layout";
import { ProblemLine } from "../forms/problems";
import { useCheck } from "../stores/check";
import { useDraft } from "../stores/draft";
import { closeDialog } from "../stores/navigation";
import { goToPath, placeOf } from "../stores/places";

const MOST_SHOWN = 200;

export function ProblemsDialog(): ReactElement {
  const bot = useDraft((draft) => draft);
  const problems = useCheck((state) => state.problems);
  const errorsFirst = [...problems].sort((a, b) => a.severity.localeCompare(b.severity));
  return (
    <Dialog
      title="Problems"
      description="A listener with an error is saved, and switched off until it is mended."
      size="medium"
      onClose={closeDialog}
    >
      {problems.length === 0 && <Empty icon={CircleCheck} text="Nothing is wrong with this bot." />}
      <ul className="stack loose">
        {errorsFirst.slice(0, MOST_SHOWN).map((problem, i) => {
          const key = `${i}${problem.message}`;
          return (
            <li key={key} className="stack tight">
              <Button look="link" className="start" onClick={() => goToPath(problem.path)}>
                {placeOf(bot, problem.path).label}
              </Button>
              <ProblemLine problem={problem} />
            </li>
          );
        })}
      </ul>
      {problems.length > MOST_SHOWN && (
        <p className="soft">And {counted(problems.length - MOST_SHOWN, "more problem")}.</p>
      )}
    </Dialog>
  );
}
