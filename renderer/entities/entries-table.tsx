import { useVirtualizer } from "@tanstack/react-virtual";
import { X } from "lucide-react";
import { type ClipboardEvent, memo, type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { counted } from "../../core/counted";
import type { Entry } from "../../core/entities/schema";
import { type Json, own } from "../../core/json";
import { AddButton, IconButton } from "../controls/button";
import { SearchInput } from "../controls/input";
import { TagInput } from "../controls/tag-input";
import { pasteEntitySheet } from "../files/intake";
import { PhraseField } from "../forms/phrase-field";
import { ProblemLines } from "../forms/problems";
import { ValueField } from "../forms/value-field";
import { useProblems } from "../stores/check";
import { currentDraft, setAt } from "../stores/draft";
import { focusField, useNavigation } from "../stores/navigation";

const ROW_HEIGHT = 32;
const SEARCH_FROM = 12;

function waysToSay(entry: Entry): string[] {
  return typeof entry === "string" ? [entry] : entry.say;
}

/** The shortest way to write an entry. */
function entryOf(say: string[], value: Json | undefined): Entry {
  if (value !== undefined && value !== "") return { say, value };
  return say.length === 1 ? (say[0] ?? "") : { say };
}

function splice(entity: string, start: number, remove: number, insert: Entry[], focus?: number): void {
  const entries = own(currentDraft().entities, entity)?.phrases ?? [];
  setAt(["entities", entity, "phrases"], entries.slice(0, start).concat(insert, entries.slice(start + remove)));
  if (focus !== undefined) focusField(["entities", entity, "phrases", focus]);
}

const EntryRow = memo(function EntryRow({
  entity,
  entry,
  index,
}: {
  entity: string;
  entry: Entry;
  index: number;
}): ReactElement {
  const path = ["entities", entity, "phrases", index];
  const problems = useProblems(path);
  const [first = "", ...others] = waysToSay(entry);
  const value = typeof entry === "string" ? undefined : entry.value;
  const label = `Entry ${index + 1}`;
  const change = (say: string[], to: Json | undefined): void => splice(entity, index, 1, [entryOf(say, to)]);
  const remove = (): void => splice(entity, index, 1, [], Math.max(0, index - 1));
  return (
    <div className="stack tight" data-path={path.join("/")}>
      <div className="line">
        <div className="entry">
          <PhraseField
            label={label}
            value={first}
            problems={others.length === 0 ? problems : undefined}
            onChange={(typed) => change([typed, ...others], value)}
            onEnter={() => first.trim() && splice(entity, index + 1, 0, [""], index + 1)}
            onErase={remove}
          />
          <TagInput
            label={`${label}: also said as`}
            placeholder="Synonyms"
            values={others}
            onChange={(synonyms) => change([first, ...synonyms], value)}
          />
          <ValueField
            label={`${label}: value`}
            placeholder="Value"
            value={value ?? ""}
            onChange={(to) => change([first, ...others], to)}
          />
        </div>
        <IconButton small icon={X} label={`Remove ${label}`} onClick={remove} />
      </div>
      <ProblemLines problems={problems} />
    </div>
  );
});

export function EntriesTable({ entity, entries }: { entity: string; entries: readonly Entry[] }): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState("");
  const count = entries.length;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a row that is being edited must not drop out of the search
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return wanted
      ? entries.flatMap((entry, i) => (waysToSay(entry).some((way) => way.toLowerCase().includes(wanted)) ? i : []))
      : undefined;
  }, [search, count]);
  const virtual = useVirtualizer({
    count: found?.length ?? Math.max(count, 1),
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 2,
  });

  const wantedRow = useNavigation(({ wanted }) =>
    wanted?.[1] === entity && wanted[2] === "phrases" ? wanted[3] : undefined,
  );
  useEffect(() => {
    if (typeof wantedRow !== "number") return;
    setSearch("");
    virtual.scrollToIndex(wantedRow);
  }, [virtual, wantedRow]);

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData("text");
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    event.stopPropagation();
    pasteEntitySheet(entity, text);
  }

  return (
    <div className="stack tight">
      {count >= SEARCH_FROM && (
        <div className="row">
          <SearchInput label="Search the entries" value={search} onChange={setSearch} />
        </div>
      )}
      <div className="entry entry-headings field-label" aria-hidden>
        <span>Entry</span>
        <span>Also said as</span>
        <span>Value</span>
      </div>
      <div ref={scroller} className={count >= SEARCH_FROM ? "entries long" : "entries"} onPasteCapture={paste}>
        <ul aria-label="Entries" style={{ height: virtual.getTotalSize() }}>
          {virtual.getVirtualItems().map(({ index: place, start }) => {
            const index = found?.[place] ?? place;
            return (
              <li key={index} ref={virtual.measureElement} data-index={place} style={{ top: start }}>
                <EntryRow entity={entity} entry={entries[index] ?? ""} index={index} />
              </li>
            );
          })}
        </ul>
      </div>
      <div className="lines-foot">
        <AddButton onClick={() => splice(entity, count, 0, [""], count)}>Another entry</AddButton>
        {found
          ? `${found.length.toLocaleString("en")} of ${counted(count, "entry", "entries")}`
          : count > 1 && counted(count, "entry", "entries")}
      </div>
    </div>
  );
}
