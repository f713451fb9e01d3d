import { CircleCheckBig, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { counted } from "../../core/counted";
import type { SavedTest } from "../../core/saved-tests/schema";
import { Button, IconButton } from "../controls/button";
import { Empty, ListPane } from "../controls/layout";
import { List } from "../controls/list";
import { Split } from "../controls/split";
import { useDraft } from "../stores/draft";
import { goTo, useSelected } from "../stores/navigation";
import { PassMark } from "./pass-mark";
import { type Results, useResults } from "./results";
import { TestEditor } from "./test-editor";
import { moveTest, newTest, removeTest } from "./test-edits";
import "../try/try.css";
import "./tests.css";

function summaryOf({ fresh, error, failing }: Results, count: number): string {
  if (!fresh) return "Running…";
  if (error) return "They could not be run";
  if (failing.length > 0) return `${failing.length} of ${count} ${failing.length === 1 ? "fails" : "fail"}`;
  return count === 1 ? "It passes" : `All ${count} pass`;
}

function Row({ test, results }: { test: SavedTest; results: Results }): ReactElement {
  const checks = test.turns.some(({ listener, replies }) => listener || replies);
  return (
    <>
      <PassMark passed={results.of(test)?.passed} checks={checks} />
      <div className="grow">
        <div className="clip">{test.name}</div>{" "}
        <div className="clip soft small">
          {counted(test.turns.length, "turn")}
          {!checks && ", nothing expected yet"}
        </div>
      </div>
    </>
  );
}

export function TestsScreen(): ReactElement {
  const tests = useDraft((bot) => bot.tests) ?? [];
  const results = useResults();
  const index = Math.min(Number(useSelected("tests")) || 0, tests.length - 1);
  const test = tests[index];
  if (!test) {
    return (
      <Empty
        icon={CircleCheckBig}
        text="A test is a conversation, written here or saved from Try, that is played again after every edit."
      >
        <Button look="primary" icon={Plus} onClick={newTest}>
          Make a test
        </Button>
      </Empty>
    );
  }
  const list = (
    <ListPane title="Tests" add={<IconButton look="plain" icon={Plus} label="New test" onClick={newTest} />}>
      <List
        label="Tests"
        rowHeight={46}
        rows={tests.map((item, at) => ({ key: String(at), item: { at, item } }))}
        selected={String(index)}
        onSelect={(key) => goTo("tests", key)}
        onDelete={({ at }) => removeTest(at)}
        onMove={(from, onto) => moveTest(from.at, onto.at)}
      >
        {({ item }) => <Row test={item} results={results} />}
      </List>
      <p className="list-foot tests-foot soft small">{summaryOf(results, tests.length)}</p>
    </ListPane>
  );
  return (
    <Split id="tests" side={list}>
      <TestEditor key={index} index={index} test={test} results={results} />
    </Split>
  );
}
