import { type ReactElement, useEffect, useState } from "react";
import { counted } from "../../core/counted";
import type { ImportReport } from "../../core/log/import/types";
import { reasonOf } from "../../core/problem";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Callout, Fold, Progress } from "../controls/layout";
import { dateAndTime } from "../controls/wording";
import { currentDraft, useBotId } from "../stores/draft";
import { showDialog } from "../stores/navigation";
import { endLogImport, importFile } from "./import";
import { firstAnswers, ImportForm, optionsOf } from "./import-form";
import { nameOf } from "./view";

const MOST_NAMED = 3;

type Result = { index: number; name: string } & ({ report: ImportReport } | { error: string });

function inBrief(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return `${names.slice(0, MOST_NAMED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

function Report({ report }: { report: ImportReport }): ReactElement {
  const { added, duplicates, skipped, skippedLines, conversations, format, encoding, assumedDay, from, to } = report;
  return (
    <>
      <p>
        Added {counted(added, "line")}
        {added > 0 && ` to ${inBrief(conversations.map(nameOf))}`}.
        {duplicates > 0 && ` ${counted(duplicates, "line was", "lines were")} there already.`}
      </p>
      <p className="soft small">
        Read as {format}, {encoding.toUpperCase()}.{added > 0 && ` From ${dateAndTime(from)} to ${dateAndTime(to)}.`}
        {assumedDay && ` It tells no date, so it starts on ${assumedDay}.`}
      </p>
      {skipped > 0 && (
        <Fold label={`${counted(skipped, "line was", "lines were")} not understood`}>
          <dl className="facts mono">
            {skippedLines.flatMap(({ line, text }) => [
              <dt key={line}>{line}</dt>,
              <dd key={`${line} is`} className="said">
                {text}
              </dd>,
            ])}
          </dl>
          {skipped > skippedLines.length && <p className="soft small">These are the first {skippedLines.length}.</p>}
        </Fold>
      )}
    </>
  );
}

function Results({ results }: { results: Result[] }): ReactElement {
  return (
    <ul className="stack" aria-label="Imported files">
      {results.map((result) => (
        <li key={result.index} className="card stack tight">
          <strong className="said">{result.name}</strong>
          {"report" in result ? <Report report={result.report} /> : <Callout tone="bad">{result.error}</Callout>}
        </li>
      ))}
    </ul>
  );
}

export function LogImportDialog({ files }: { files: File[] }): ReactElement {
  const bot = useBotId();
  const [answers, setAnswers] = useState(() => firstAnswers(currentDraft()));
  const [stage, setStage] = useState<"asking" | "running" | "done" | "stopped">("asking");
  const [running, setRunning] = useState<AbortController>();
  const [done, setDone] = useState(0);
  const [results, setResults] = useState<Result[]>([]);
  useEffect(() => () => running?.abort(), [running]);

  async function run(): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const options = optionsOf(currentDraft(), answers);
    const total = files.reduce((sum, { size }) => sum + size, 0) || 1;
    let before = 0;
    setRunning(controller);
    setStage("running");
    for (const [index, file] of files.entries()) {
      const outcome = await importFile(bot, file, options, signal, (part) =>
        setDone((before + part * file.size) / total),
      ).then(
        (report) => ({ report }),
        (error: unknown) => ({ error: reasonOf(error) }),
      );
      if (signal.aborted && "error" in outcome) return setStage("stopped");
      before += file.size;
      setResults((earlier) => [...earlier, { index, name: file.name, ...outcome }]);
    }
    return setStage("done");
  }

  function preview(): void {
    endLogImport();
    showDialog("preview");
  }

  const ended = (
    <>
      {results.some((result) => "report" in result) && <Button onClick={preview}>Preview the bot on it</Button>}
      <Button look="primary" autoFocus onClick={endLogImport}>
        Done
      </Button>
    </>
  );
  const footers = {
    asking: (
      <>
        <Button onClick={endLogImport}>Cancel</Button>
        <Button look="primary" onClick={() => void run()}>
          Import
        </Button>
      </>
    ),
    running: (
      <Button autoFocus onClick={() => running?.abort()}>
        Cancel
      </Button>
    ),
    done: ended,
    stopped: ended,
  };
  return (
    <Dialog
      title={`Import ${files.length === 1 ? "a chat log" : counted(files.length, "chat log")}`}
      description={stage === "asking" ? inBrief(files.map(({ name }) => name)) : undefined}
      onClose={endLogImport}
      footer={footers[stage]}
    >
      {stage === "asking" && <ImportForm answers={answers} onChange={setAnswers} />}
      {stage === "running" && (
        <div className="stack">
          <p className="clip">Reading {files[results.length]?.name}…</p>
          <Progress label="Importing" done={done} />
        </div>
      )}
      {stage === "stopped" && (
        <Callout tone="warn">
          Cancelled. What was read so far is in the log; importing again adds only the rest.
        </Callout>
      )}
      {results.length > 0 && <Results results={results} />}
    </Dialog>
  );
}
