import { Layers, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { BUILTIN_CONTEXTS } from "../../core/contexts/conditions";
import type { Context } from "../../core/contexts/schema";
import { takenNames, uniqueName } from "../../core/edit/names";
import { own } from "../../core/json";
import { Button, IconButton } from "../controls/button";
import { Empty, ListPane, Page, Pane, PaneTitle } from "../controls/layout";
import { List, type ListRow } from "../controls/list";
import { Split } from "../controls/split";
import { ProblemMark } from "../forms/problems";
import { currentDraft, setAt, useDraft } from "../stores/draft";
import { goTo, useSelected } from "../stores/navigation";
import { ContextEditor, removeContext } from "./context-editor";
import { ContextUses } from "./context-uses";

function newContext(): void {
  const name = uniqueName("new-context", takenNames(currentDraft(), "context"));
  setAt(["contexts", name], {});
  goTo("contexts", name, ["contexts", name, "name"]);
}

function describe({ description, per, channels = [], senders = [], days = [], hours = [] }: Context): string {
  const rule = [...channels, ...senders.flatMap((sender) => Object.values(sender)), ...days, ...hours].filter(Boolean);
  return (
    description ||
    (per ? `Entered, for ${per === "bot" ? "the whole bot" : `each ${per}`}` : rule.join(", ") || "No rule yet")
  );
}

function Detail({ name }: { name: string | undefined }): ReactElement {
  const context = useDraft((bot) => own(bot.contexts, name ?? ""));
  const builtin = BUILTIN_CONTEXTS.find((other) => other.name === name);
  if (name !== undefined && context) return <ContextEditor name={name} context={context} />;
  if (builtin) {
    return (
      <Pane label="Context" head={<PaneTitle>{builtin.name}</PaneTitle>}>
        <Page>
          <p>{builtin.description}</p>
          <ContextUses name={builtin.name} />
        </Page>
      </Pane>
    );
  }
  return (
    <Pane label="Context">
      <Empty
        icon={Layers}
        text="A context says where, when or for whom a listener applies: a channel, the staff, office hours."
      >
        <Button look="primary" icon={Plus} onClick={newContext}>
          Make a context
        </Button>
      </Empty>
    </Pane>
  );
}

export function ContextsScreen(): ReactElement {
  const contexts = Object.entries(useDraft((bot) => bot.contexts) ?? {});
  const wanted = useSelected("contexts");
  const builtins = BUILTIN_CONTEXTS.filter(({ name }) => !contexts.some(([key]) => key === name));
  const rows: Array<ListRow<{ name: string; description: string }>> = [
    ...contexts.map(([name, context]) => ({ key: name, item: { name, description: describe(context) } })),
    { key: "", heading: "Built in" },
    ...builtins.map((item) => ({ key: item.name, item })),
  ];
  const selected = wanted && rows.some(({ key }) => key === wanted) ? wanted : contexts[0]?.[0];
  const list = (
    <ListPane title="Contexts" add={<IconButton look="plain" icon={Plus} label="New context" onClick={newContext} />}>
      <List
        label="Contexts"
        rows={rows}
        rowHeight={46}
        selected={selected}
        onSelect={(name) => goTo("contexts", name)}
        onDelete={({ name }) => removeContext(name)}
      >
        {({ name, description }) => (
          <>
            <div className="grow">
              <div className="clip">{name}</div> <div className="clip soft small">{description}</div>
            </div>
            <ProblemMark path={["contexts", name]} />
          </>
        )}
      </List>
    </ListPane>
  );
  return (
    <Split id="contexts" side={list}>
      <Detail key={rows.findIndex(({ key }) => key === selected)} name={selected} />
    </Split>
  );
}
