import { Check } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { Button } from "../controls/button";
import { SearchInput } from "../controls/input";
import { List } from "../controls/list";
import { useDraft } from "../stores/draft";

export interface ListenerChoiceProps {
  chosen: ReadonlySet<string>;
  onChange(chosen: Set<string>): void;
}

/** Ticks among any number of listeners: by a click, or by the arrow keys and the space bar. */
export function ListenerChoice({ chosen, onChange }: ListenerChoiceProps): ReactElement {
  const listeners = useDraft((bot) => bot.listeners);
  const [search, setSearch] = useState("");
  const [current, setCurrent] = useState<string>();
  const rows = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return listeners
      .filter(({ id, group, phrases, commands }) =>
        [id, group, phrases, commands].join().toLowerCase().includes(wanted),
      )
      .map((item) => ({ key: item.id, item }));
  }, [listeners, search]);

  function tick(ids: string[], to: boolean): void {
    const next = new Set(chosen);
    for (const id of ids) to ? next.add(id) : next.delete(id);
    onChange(next);
  }

  const toggle = (id: string): void => tick([id], !chosen.has(id));
  const tickShown = (to: boolean): void =>
    tick(
      rows.map(({ key }) => key),
      to,
    );
  return (
    <div className="stack">
      <div className="row">
        <SearchInput label="Search the listeners" value={search} onChange={setSearch} />
        <Button small onClick={() => tickShown(true)}>
          {search ? "All of these" : "All"}
        </Button>
        <Button small onClick={() => tickShown(false)}>
          {search ? "None of these" : "None"}
        </Button>
      </div>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it takes the keys of the list within */}
      <div
        className="tick-list"
        onKeyDown={(event) => {
          if (event.key !== " " || current === undefined) return;
          event.preventDefault();
          toggle(current);
        }}
      >
        <List label="Listeners to export" rows={rows} selected={current} onSelect={setCurrent}>
          {({ id, group }) => (
            // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: the space bar does the same
            <span className="row tick-row" onClick={() => toggle(id)}>
              <span className="checkbox" data-state={chosen.has(id) ? "checked" : "unchecked"}>
                {chosen.has(id) && <Check role="img" aria-label="Chosen:" />}
              </span>
              <span className="clip grow">{id}</span>
              <span className="clip soft small">{group}</span>
            </span>
          )}
        </List>
        {rows.length === 0 && <p className="soft list-note">No listener fits.</p>}
      </div>
    </div>
  );
}
