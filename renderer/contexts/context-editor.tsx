import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Context } from "../../core/contexts/schema";
import { nameProblem } from "../../core/edit/names";
import { renameContext } from "../../core/edit/rename";
import { field } from "../../core/form/field";
import { own } from "../../core/json";
import { NameInput } from "../controls/input";
import { Page, Pane, Section } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { Segmented } from "../controls/toggles";
import { DraftForm } from "../forms/fields-form";
import { Problems } from "../forms/problems";
import { EnteredList } from "../memory/ongoing";
import { currentDraft, edit, editWithUndo, setAt } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { ContextUses } from "./context-uses";
import { RuleBuilder } from "./rule-builder";

const KINDS = { rule: "When a rule fits", entered: "Once an action enters it" };
const ENTERED = {
  per: field.choice(
    { user: "That person", channel: "That channel", bot: "The whole bot" },
    { label: "It is entered for", required: true },
  ),
  lasts: field.duration({ label: "It lasts", help: "Left empty, until an action leaves it." }),
};
const ABOUT = { description: field.text({ label: "Description", placeholder: "A note to yourself" }) };

export function removeContext(name: string): void {
  if (own(currentDraft().contexts, name))
    editWithUndo(`Deleted the context ${name}.`, (bot) => delete bot.contexts?.[name]);
}

export function ContextEditor({ name, context }: { name: string; context: Context }): ReactElement {
  const path = ["contexts", name];
  const { description, per, lasts, ...rule } = context;

  function rename(to: string): void {
    edit((bot) => renameContext(bot, name, to));
    goTo("contexts", to);
  }

  return (
    <Pane
      label="Context"
      head={
        <>
          <NameInput
            label="Name of the context"
            data-path={`contexts/${name}/name`}
            value={name}
            refuse={(to) => nameProblem(currentDraft(), "context", to)}
            onRename={rename}
          />
          <MoreMenu
            label="More for this context"
            entries={[{ label: "Delete", icon: Trash2, danger: true, run: () => removeContext(name) }]}
          />
        </>
      }
    >
      <Page>
        <Section title="It holds">
          <Segmented
            label="It holds"
            options={KINDS}
            value={per ? "entered" : "rule"}
            onChange={(kind) =>
              setAt(path, kind === "rule" ? { description, ...rule } : { description, per: "channel" })
            }
          />
          <Problems path={path} exactly />
        </Section>
        {(per || lasts) && <DraftForm path={path} fields={ENTERED} />}
        {(!per || Object.values(rule).some(Boolean)) && <RuleBuilder path={path} context={context} />}
        {per && (
          <Section title="In it right now">
            <EnteredList context={name} />
          </Section>
        )}
        <ContextUses name={name} />
        <DraftForm path={path} fields={ABOUT} />
      </Page>
    </Pane>
  );
}
