import { Plus, Sheet } from "lucide-react";
import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import type { Listener } from "../../core/bot/schema";
import { counted } from "../../core/counted";
import { Button, IconButton } from "../controls/button";
import { SearchInput } from "../controls/input";
import { Pane } from "../controls/layout";
import { List, type ListRow } from "../controls/list";
import { chooseQuestionSheet } from "../files/intake";
import { ProblemMark } from "../forms/problems";
import { useUses } from "../log/use-uses";
import { useDraft } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { describeListener } from "./describe";
import { moveOnto, newListener, remove } from "./listener-edits";

function textsIn(value: unknown): string {
  if (typeof value !== "object" || value === null) return typeof value === "string" ? value : "";
  return Object.values(value).map(textsIn).join("\n");
}

/** The places of the listeners that have all of the words anywhere in them, under their groups. */
function rowsOf(listeners: readonly Listener[], search: string): Array<ListRow<number>> {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const groups = new Map<string, Array<ListRow<number>>>([["", []]]);
  listeners.forEach((listener, index) => {
    const text = words.length > 0 ? textsIn(listener).toLowerCase() : "";
    if (!words.every((word) => text.includes(word))) return;
    const heading = listener.group?.trim() ?? "";
    const row = { key: String(index), item: index };
    if (!groups.get(heading)?.push(row)) groups.set(heading, [{ key: `group ${heading}`, heading }, row]);
  });
  return [...groups.values()].flat();
}

function Row({ listener, index, uses }: { listener: Listener; index: number; uses?: number }): ReactElement {
  const off = listener.enabled === false;
  return (
    <>
      <div className="grow">
        <div className={off ? "clip listener-id soft" : "clip listener-id"}>{listener.id || "No name"}</div>{" "}
        <div className="clip soft small">{describeListener(listener)}</div>
      </div>
      <ProblemMark path={["listeners", index]} />
      {off && <span className="badge tone-neutral">off</span>}
      {uses !== undefined && (
        <span className="soft small figure" title={`Ran ${counted(uses, "time")} in the log`}>
          {uses.toLocaleString("en", { notation: "compact" })}
        </span>
      )}
    </>
  );
}

export function ListenerList({ selected }: { selected: number }): ReactElement {
  const listeners = useDeferredValue(useDraft((bot) => bot.listeners));
  const [search, setSearch] = useState("");
  const settled = useDeferredValue(search);
  const rows = useMemo(() => rowsOf(listeners, settled), [listeners, settled]);
  const uses = useUses();
  return (
    <Pane
      label="List of listeners"
      head={
        <>
          <SearchInput label="Search listeners" value={search} onChange={setSearch} />
          <IconButton look="plain" icon={Plus} label="New listener" onClick={() => newListener()} />
        </>
      }
    >
      {rows.length === 0 && <p className="list-note soft">No listener has those words.</p>}
      <List
        label="Listeners"
        rows={rows}
        rowHeight={46}
        selected={String(selected)}
        onSelect={(_, index) => goTo("listeners", listeners[index]?.id)}
        onDelete={(index) => remove(listeners[index]?.id ?? "")}
        onMove={moveOnto}
      >
        {(index) =>
          listeners[index] && <Row listener={listeners[index]} index={index} uses={uses?.get(listeners[index].id)} />
        }
      </List>
      <div className="list-foot">
        <span className="grow clip soft small">{counted(listeners.length, "listener")}</span>
        <Button look="quiet" small icon={Sheet} aria-label="Import questions and answers" onClick={chooseQuestionSheet}>
          Import
        </Button>
      </div>
    </Pane>
  );
}
