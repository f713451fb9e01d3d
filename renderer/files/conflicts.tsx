import { type ReactElement, useState } from "react";
import type { Choice, Choices, Conflict } from "../../core/bot/merge";
import { counted } from "../../core/counted";
import { own } from "../../core/json";
import { Button } from "../controls/button";
import { Section } from "../controls/layout";
import { Segmented } from "../controls/toggles";

const PAGE = 50;
const WORDS: Record<Choice, string> = { both: "Keep both", mine: "Keep mine", theirs: "Take the file's" };

function Side({ title, lines, kept }: { title: string; lines: readonly string[]; kept: boolean }): ReactElement {
  return (
    <div className={kept ? "side kept" : "side"}>
      <p className="soft small">
        {title}
        {!kept && " (left out)"}
      </p>
      <p className="said small">{lines.join("\n") || "Lacks this"}</p>
    </div>
  );
}

export interface ConflictsProps {
  conflicts: readonly Conflict[];
  choices: Choices;
  onChange(choices: Choices): void;
}

/** What a bot and a file have under one name but not alike, side by side. */
export function Conflicts({ conflicts, choices, onChange }: ConflictsProps): ReactElement {
  const [shown, setShown] = useState(PAGE);
  const forAll = (choice: Choice): Choices =>
    Object.fromEntries(conflicts.filter((one) => one.choices.includes(choice)).map(({ key }) => [key, choice]));
  return (
    <Section
      title={counted(conflicts.length, "conflict")}
      help="Only the lines that differ are shown. Keeping both gives the file's one a new name."
      tools={
        conflicts.length > 1 && (
          <>
            <Button look="quiet" small onClick={() => onChange(forAll("mine"))}>
              Keep all mine
            </Button>
            <Button look="quiet" small onClick={() => onChange(forAll("theirs"))}>
              Take all the file's
            </Button>
          </>
        )
      }
    >
      <ul className="stack loose" aria-label="Conflicts">
        {conflicts.slice(0, shown).map(({ key, kind, name, mine, theirs, choices: offered }) => {
          const chosen = own(choices, key) ?? offered[0] ?? "mine";
          return (
            <li key={key} className="stack tight">
              <div className="row">
                <span className="soft">{kind}</span> <strong className="clip grow">{name}</strong>
                <Segmented
                  label={`${kind} ${name}`}
                  options={Object.fromEntries(offered.map((one) => [one, WORDS[one]])) as typeof WORDS}
                  value={chosen}
                  onChange={(choice) => onChange({ ...choices, [key]: choice })}
                />
              </div>
              <div className="sides">
                <Side title="Mine" lines={mine} kept={chosen !== "theirs"} />
                <Side title="The file's" lines={theirs} kept={chosen !== "mine"} />
              </div>
            </li>
          );
        })}
      </ul>
      {conflicts.length > shown && (
        <Button small className="start" onClick={() => setShown(shown + PAGE)}>
          Show more of the other {(conflicts.length - shown).toLocaleString("en")}
        </Button>
      )}
    </Section>
  );
}
