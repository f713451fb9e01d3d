import { Braces, Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import { takenNames, uniqueName } from "../../core/edit/names";
import { ALL_BUILTINS } from "../../core/entities/all-builtins";
import { own } from "../../core/json";
import { Button, IconButton } from "../controls/button";
import { SearchInput } from "../controls/input";
import { Empty, Pane } from "../controls/layout";
import { List, type ListRow } from "../controls/list";
import { Split } from "../controls/split";
import { ProblemMark } from "../forms/problems";
import { currentDraft, setAt, useDraft } from "../stores/draft";
import { goTo, useSelected } from "../stores/navigation";
import { entityHue } from "../styles/tones";
import { BuiltinView } from "./builtin-view";
import { EntityEditor, removeEntity } from "./entity-editor";
import "./entities.css";

interface Leaf {
  name: string;
  label: string;
  depth: number;
  size?: number;
}

function newEntity(): void {
  const name = uniqueName("new-entity", takenNames(currentDraft(), "entity"));
  setAt(["entities", name], { phrases: [] });
  goTo("entities", name, ["entities", name, "name"]);
}

/** Dotted names as a tree: the first part is a heading, and each further part a step inwards. */
function treeOf(entities: Array<Pick<Leaf, "name" | "size">>): Array<ListRow<Leaf>> {
  const names = new Set(entities.map(({ name }) => name));
  const spaceOf = (name: string): string => (name.includes(".") ? (name.split(".")[0] ?? "") : "");
  const sorted = [...entities].sort(
    (a, b) => spaceOf(a.name).localeCompare(spaceOf(b.name)) || a.name.localeCompare(b.name),
  );
  return sorted.flatMap(({ name, size }, i) => {
    const space = spaceOf(name);
    const parts = name.split(".");
    const parents = parts.map((_, n) => parts.slice(0, n).join(".")).filter((parent, n) => n > 1 && names.has(parent));
    const row = {
      key: name,
      item: {
        name,
        size,
        depth: parents.length,
        label: space ? name.slice((parents.at(-1) ?? space).length + 1) : name,
      },
    };
    const opens = space !== spaceOf(sorted[i - 1]?.name ?? "");
    return opens ? [{ key: `${space}.`, heading: space === "core" ? "core · built in" : space }, row] : [row];
  });
}

function Detail({ name = "" }: { name?: string }): ReactElement {
  const entity = useDraft((bot) => own(bot.entities, name));
  const builtin = ALL_BUILTINS.find((other) => other.name === name);
  if (entity) return <EntityEditor name={name} entity={entity} />;
  if (builtin) return <BuiltinView builtin={builtin} />;
  return (
    <Pane label="Entity">
      <Empty
        icon={Braces}
        text="An entity is a kind of thing that people name, such as a drink or a ticket, for a phrase to catch."
      >
        <Button look="primary" icon={Plus} onClick={newEntity}>
          Make an entity
        </Button>
      </Empty>
    </Pane>
  );
}

export function EntitiesScreen(): ReactElement {
  const entities = Object.entries(useDraft((bot) => bot.entities) ?? {}).map(([name, { phrases }]) => ({
    name,
    size: phrases.length,
  }));
  const wanted = useSelected("entities");
  const [search, setSearch] = useState("");
  const all = [...entities, ...ALL_BUILTINS];
  const selected = all.some(({ name }) => name === wanted) ? wanted : entities[0]?.name;
  const rows = [entities, ALL_BUILTINS].flatMap((some) =>
    treeOf(some.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))),
  );
  const list = (
    <Pane
      label="List of entities"
      head={
        <>
          <SearchInput label="Search entities" value={search} onChange={setSearch} />
          <IconButton look="plain" icon={Plus} label="New entity" onClick={newEntity} />
        </>
      }
    >
      {rows.length === 0 && <p className="list-note soft">No entity has that name.</p>}
      <List
        label="Entities"
        rows={rows}
        selected={selected}
        onSelect={(name) => goTo("entities", name)}
        onDelete={({ name }) => removeEntity(name)}
      >
        {({ name, label, depth, size }) => (
          <>
            <span className={`dot ${entityHue(name)}`} style={{ marginLeft: depth * 15 }} />
            <span className="unseen">{name.slice(0, -label.length)}</span>
            <span className="grow clip">{label}</span> <ProblemMark path={["entities", name]} />
            <span className="soft small figure">{size?.toLocaleString("en")}</span>
          </>
        )}
      </List>
    </Pane>
  );
  return (
    <Split id="entities" width={220} side={list}>
      <Detail key={all.findIndex(({ name }) => name === selected)} name={selected} />
    </Split>
  );
}
