import { CheckCheck, Copy, Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import { nameProblem } from "../../core/edit/names";
import { TEST_TIME } from "../../core/saved-tests/run";
import type { SavedTest } from "../../core/saved-tests/schema";
import { acceptResult, changeTurn } from "../../core/saved-tests/turns";
import { AddButton, Button } from "../controls/button";
import { NameInput } from "../controls/input";
import { Callout, Page, Pane } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { dateAndTime } from "../controls/wording";
import { currentDraft, setAt } from "../stores/draft";
import { focusField, useNavigation } from "../stores/navigation";
import type { Results } from "./results";
import { duplicateTest, removeTest } from "./test-edits";
import { TurnView } from "./turn-view";

const PAGE = 50;

export function TestEditor({
  index,
  test,
  results,
}: {
  index: number;
  test: SavedTest;
  results: Results;
}): ReactElement {
  const { name, turns } = test;
  const { fresh, error } = results;
  const outcomes = results.of(test)?.turns ?? [];
  const changed = outcomes.filter(({ difference, refused }) => difference && !refused).length;
  const [editing, setEditing] = useState<number>();
  const [most, setMost] = useState(PAGE);
  // The field that is asked for is there only once its turn is open.
  const asked = useNavigation(({ wanted = [] }) =>
    wanted[0] === "tests" && wanted[1] === index ? wanted[3] : undefined,
  );
  if (typeof asked === "number" && asked !== editing) setEditing(asked);
  const shown = Math.max(most, (editing ?? 0) + 1);

  /** The same person goes on speaking. */
  function addTurn(): void {
    const { who, where, via, sender } = turns.findLast(({ text }) => text !== undefined) ?? {};
    setAt(["tests", index, "turns"], [...turns, changeTurn({ text: "" }, { who, where, via, sender })]);
    setMost(Math.max(most, turns.length + 1));
    focusField(["tests", index, "turns", turns.length, "text"]);
  }

  function acceptAll(): void {
    const accepted = outcomes.map((outcome) => (outcome.difference ? acceptResult(outcome) : outcome.expected));
    setAt(["tests", index, "turns"], accepted);
  }

  const head = (
    <>
      <NameInput
        label="Name of the test"
        value={name}
        refuse={(to) => nameProblem(currentDraft(), "test", to)}
        onRename={(to) => setAt(["tests", index, "name"], to)}
      />
      {changed > 1 && (
        <Button icon={CheckCheck} disabled={!fresh} onClick={acceptAll}>
          Accept all {changed}
        </Button>
      )}
      <MoreMenu
        label="More for this test"
        entries={[
          { label: "Duplicate", icon: Copy, run: () => duplicateTest(index, test) },
          { label: "Delete", icon: Trash2, danger: true, run: () => removeTest(index) },
        ]}
      />
    </>
  );
  return (
    <Pane label="Test" head={head}>
      <Page>
        {error && <Callout tone="bad">{error}</Callout>}
        <div className="stack">
          <ol className="stack" aria-label="Turns">
            {turns.slice(0, shown).map((turn, i) => {
              const key = `${i}`;
              return (
                <TurnView
                  key={key}
                  place={{ test: index, index: i, count: turns.length }}
                  turn={turn}
                  result={outcomes[i]}
                  fresh={fresh}
                  editing={editing === i}
                  onEdit={setEditing}
                />
              );
            })}
          </ol>
          {turns.length > shown && (
            <Button look="quiet" small className="start" onClick={() => setMost(shown + PAGE)}>
              Show more of the {turns.length}
            </Button>
          )}
          <AddButton onClick={addTurn}>Add a turn</AddButton>
        </div>
        <p className="soft small">
          A test starts with an empty memory, on {dateAndTime(TEST_TIME, "UTC")} UTC unless a turn sets the clock. It
          sends nothing, and skips web requests, files and programs.
        </p>
      </Page>
    </Pane>
  );
}
