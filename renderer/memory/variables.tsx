import { Brain, Trash2 } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { isRecord, type Json, type JsonRecord, own } from "../../core/json";
import { keyOfOwner } from "../../core/memory/owner";
import type { StoredVariable } from "../../core/memory/variables";
import { valueInWords } from "../../core/value-in-words";
import { request } from "../api/client";
import { useQuery } from "../api/use-query";
import { Button } from "../controls/button";
import { SearchInput } from "../controls/input";
import { Empty, Page, Pane, PaneTitle } from "../controls/layout";
import { List, type ListRow } from "../controls/list";
import { Split } from "../controls/split";
import { ValueField } from "../forms/value-field";
import { useBotId } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { toast } from "../stores/toasts";
import { describeOwner } from "./owners";

const MOST_KEYS = 30;

function keyOf({ owner, name }: StoredVariable): string {
  return `${keyOfOwner(owner)}\t${name}`;
}

/** Of a table such as karma by nick, the first rows that the search finds. */
function partOf(value: Json, search: string): Json {
  if (!isRecord(value) || Object.keys(value).length <= MOST_KEYS) return value;
  const rows = Object.entries(value).filter((row) =>
    valueInWords(row).toLowerCase().includes(search.trim().toLowerCase()),
  );
  return Object.fromEntries(rows.slice(0, MOST_KEYS)) as JsonRecord;
}

function VariableEditor({ variable: { owner, name, value } }: { variable: StoredVariable }): ReactElement {
  const bot = useBotId();
  const [search, setSearch] = useState("");
  const [change, setChange] = useState<{ from: Json; to: Json }>();
  const shown = partOf(value, search);
  const set = (keys: string[], to: Json): Promise<void> => request("memory.set", { bot, owner, name, keys, value: to });

  /** A table is saved row by row, so that what the bot has changed in it meanwhile stays. */
  async function save({ from, to }: { from: Json; to: Json }): Promise<void> {
    if (isRecord(from) && isRecord(to)) {
      const keys = Object.keys({ ...from, ...to }).filter((key) => own(from, key) !== own(to, key));
      for (const key of keys) await set([key], (own(to, key) ?? null) as Json);
    } else await set([], to);
    setChange(undefined);
  }

  async function forget(): Promise<void> {
    await set([], null);
    toast(`Forgot ${name}.`, { action: { label: "Undo", run: () => set([], value) } });
  }

  return (
    <Pane
      label="Variable"
      head={
        <>
          <PaneTitle>
            {owner.kind}.{name}
          </PaneTitle>
          <Button icon={Trash2} onClick={forget}>
            Forget
          </Button>
        </>
      }
    >
      <Page>
        <div className="stack">
          <p className="soft">
            Belongs to: {describeOwner(owner)}. A change reaches the live bot as soon as it is saved.
          </p>
          {shown !== value && (
            <div className="row">
              <SearchInput
                label="Search its rows"
                placeholder={`Search its ${Object.keys(value as JsonRecord).length} rows`}
                disabled={change !== undefined}
                value={search}
                onChange={setSearch}
              />
            </div>
          )}
          <ValueField
            label="Value"
            value={change ? change.to : shown}
            onChange={(to) => setChange({ from: change ? change.from : shown, to })}
          />
          <div className="row">
            <Button look="primary" disabled={!change} onClick={() => change && save(change)}>
              Save
            </Button>
            {change && <Button onClick={() => setChange(undefined)}>Leave it as it was</Button>}
          </div>
        </div>
      </Page>
    </Pane>
  );
}

export function Variables(): ReactNode {
  const bot = useBotId();
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState<string>();
  const { data, stale } = useQuery(
    "memory.variables",
    { bot, search },
    { on: ["memory"], every: 1000, settle: search ? 150 : 0 },
  );
  if (!data) return null;
  const { variables, total } = data;
  if (total === 0 && !search && !stale) {
    return (
      <Empty icon={Brain} text="What the live bot keeps with a “Remember” action shows here, and can be changed.">
        <Button onClick={() => goTo("listeners")}>Go to the listeners</Button>
      </Empty>
    );
  }
  const rows = variables.flatMap((item, i): Array<ListRow<StoredVariable>> => {
    const above = variables[i - 1];
    const row = { key: keyOf(item), item };
    return above && keyOfOwner(above.owner) === keyOfOwner(item.owner)
      ? [row]
      : [{ key: keyOfOwner(item.owner), heading: describeOwner(item.owner) }, row];
  });
  const shown = variables.find((variable) => keyOf(variable) === picked) ?? variables[0];
  const list = (
    <Pane
      label="List of variables"
      head={<SearchInput label="Search the memory" value={search} onChange={setSearch} />}
    >
      {total === 0 && <p className="list-note soft">Nothing like that is remembered.</p>}
      <List label="Variables" rows={rows} selected={shown && keyOf(shown)} onSelect={setPicked}>
        {({ name, value }) => (
          <>
            <span>{name}</span> <span className="grow clip soft small">{valueInWords(partOf(value, ""))}</span>
          </>
        )}
      </List>
      {total > variables.length && (
        <p className="list-foot soft small">{`The first ${variables.length} of ${total}. Search for the rest.`}</p>
      )}
    </Pane>
  );
  return (
    <div className="fill">
      <Split id="memory" width={300} side={list}>
        {shown && <VariableEditor key={keyOf(shown)} variable={shown} />}
      </Split>
    </div>
  );
}
