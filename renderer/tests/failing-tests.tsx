import type { ReactNode } from "react";
import { counted } from "../../core/counted";
import { Button } from "../controls/button";
import { Callout } from "../controls/layout";
import { useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { useResults } from "./results";

const MOST_NAMED = 3;

/** Warns before publishing. Shows nothing when all pass. */
export function FailingTests(): ReactNode {
  const tests = useDraft((bot) => bot.tests) ?? [];
  const { fresh, error, failing, of } = useResults();
  if (!fresh) return <Callout>Running the saved tests…</Callout>;
  if (error) return <Callout tone="warn">The saved tests could not be run. {error}</Callout>;
  const [first] = failing;
  if (!first) return null;
  const show = (
    <Button small onClick={() => goTo("tests", String(tests.indexOf(first)))}>
      Show tests
    </Button>
  );
  return (
    <Callout tone="warn" actions={show}>
      <p>{counted(failing.length, "saved test fails", "saved tests fail")} with this draft.</p>
      <ul className="small">
        {failing.slice(0, MOST_NAMED).map((test) => (
          <li key={tests.indexOf(test)}>
            <strong>{test.name}:</strong> {of(test)?.turns.find(({ difference }) => difference)?.difference}
          </li>
        ))}
      </ul>
    </Callout>
  );
}
