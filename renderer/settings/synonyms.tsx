import { X } from "lucide-react";
import { memo, type ReactElement, useState } from "react";
import { partsOf, setSection } from "../../core/bot/parts";
import type { Bot } from "../../core/bot/schema";
import { nameProblem } from "../../core/edit/names";
import { renamePart } from "../../core/edit/rename";
import { Button, IconButton } from "../controls/button";
import { Input, NameInput, SearchInput } from "../controls/input";
import { TagInput } from "../controls/tag-input";
import { Problems } from "../forms/problems";
import { currentDraft, edit, editWithUndo, setAt, useDraft } from "../stores/draft";
import { focusField } from "../stores/navigation";

const PAGE = 30;

function removeWord(bot: Bot, word: string): void {
  const kept = partsOf(bot, "synonym").filter(([other]) => other !== word);
  if (kept.length > 0) setSection(bot, "synonym", kept);
  else delete bot.synonyms;
}

const SynonymLine = memo(function SynonymLine({ word, others }: { word: string; others: string[] }): ReactElement {
  const path = ["synonyms", word];
  return (
    <li className="stack tight">
      <div className="line">
        <div className="synonym">
          <NameInput
            className=""
            label={`The word ${word}`}
            value={word}
            refuse={(to) => nameProblem(currentDraft(), "synonym", to)}
            onRename={(to) => edit((bot) => renamePart(bot, "synonym", word, to))}
          />
          <div data-path={path.join("/")}>
            <TagInput
              label={`Synonyms of ${word}`}
              placeholder="Words that mean the same"
              values={others}
              onChange={(values) => setAt(path, values)}
            />
          </div>
        </div>
        <IconButton
          small
          icon={X}
          label={`Remove the synonyms of ${word}`}
          onClick={() => editWithUndo(`Deleted the synonyms of ${word}.`, (bot) => removeWord(bot, word))}
        />
      </div>
      <Problems path={path} />
    </li>
  );
});

export function Synonyms(): ReactElement {
  const all = Object.entries(useDraft((bot) => bot.synonyms) ?? {});
  const [search, setSearch] = useState("");
  const [most, setMost] = useState(PAGE);
  const [typed, setTyped] = useState("");
  const sought = all.length > PAGE ? search.trim().toLowerCase() : "";
  const found = all.filter((group) => group.flat().some((word) => word.toLowerCase().includes(sought)));

  function add(): void {
    const word = typed.trim();
    if (!all.some(([other]) => other === word)) setAt(["synonyms", word], []);
    setTyped("");
    setSearch(all.length >= PAGE ? word : "");
    focusField(["synonyms", word]);
  }

  return (
    <>
      {all.length > PAGE && <SearchInput label="Search the synonyms" value={search} onChange={setSearch} />}
      {found.length > 0 && (
        <ul className="stack tight" aria-label="Synonyms">
          {found.slice(0, most).map(([word, others]) => (
            <SynonymLine key={word} word={word} others={others} />
          ))}
        </ul>
      )}
      {found.length > most && (
        <Button look="quiet" small className="start" onClick={() => setMost(most + PAGE)}>
          Show more of the {found.length}
        </Button>
      )}
      <form
        className="row new-synonym"
        onSubmit={(event) => {
          event.preventDefault();
          add();
        }}
      >
        <Input label="New word" placeholder="A word, such as lunch" value={typed} onChange={setTyped} />
        <Button type="submit" disabled={!typed.trim()}>
          Add synonyms
        </Button>
      </form>
    </>
  );
}
