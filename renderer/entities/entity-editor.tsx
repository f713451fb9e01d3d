import { Sheet, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { nameProblem } from "../../core/edit/names";
import { renameEntity } from "../../core/edit/rename";
import type { Entity } from "../../core/entities/schema";
import { field } from "../../core/form/field";
import { own } from "../../core/json";
import { Button } from "../controls/button";
import { NameInput } from "../controls/input";
import { Page, Pane, Section } from "../controls/layout";
import { MoreMenu } from "../controls/menu";
import { chooseEntitySheet } from "../files/intake";
import { DraftForm } from "../forms/fields-form";
import { Problems } from "../forms/problems";
import { currentDraft, edit, editWithUndo } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { entityHue } from "../styles/tones";
import { EntityUses, Finder } from "./entity-sections";
import { EntriesTable } from "./entries-table";

const FIELDS = {
  description: field.text({ label: "Description", placeholder: "A note to yourself", rare: true }),
  convert: field.script({
    label: "Convert with JavaScript",
    help: "Return the value, or nothing to reject the match. match.text is what was said, match.value the entry's value, and match.NAME each capture.",
    placeholder: "return Number(match.digits)",
    rare: true,
  }),
};

export function removeEntity(name: string): void {
  if (own(currentDraft().entities, name))
    editWithUndo(`Deleted the entity ${name}.`, (bot) => delete bot.entities?.[name]);
}

export function EntityEditor({ name, entity }: { name: string; entity: Entity }): ReactElement {
  const path = ["entities", name];

  function rename(to: string): void {
    edit((bot) => renameEntity(bot, name, to));
    goTo("entities", to);
  }

  return (
    <Pane
      label="Entity"
      head={
        <>
          <span className={`dot entity-dot ${entityHue(name)}`} />
          <NameInput
            label="Name of the entity"
            data-path={`entities/${name}/name`}
            value={name}
            refuse={(to) => nameProblem(currentDraft(), "entity", to)}
            onRename={rename}
          />
          <MoreMenu
            label="More for this entity"
            entries={[{ label: "Delete", icon: Trash2, danger: true, run: () => removeEntity(name) }]}
          />
        </>
      }
    >
      <Page>
        <Section
          title="Entries"
          help="Type them, or paste cells from a spreadsheet. An entry can hold other entities and patterns too."
          tools={
            <Button look="quiet" small icon={Sheet} onClick={() => chooseEntitySheet(name)}>
              Import
            </Button>
          }
        >
          <EntriesTable entity={name} entries={entity.phrases} />
          <Problems path={path} exactly />
          <Problems path={[...path, "phrases"]} exactly />
        </Section>
        <Finder entity={name} />
        <EntityUses entity={name} />
        <DraftForm path={path} fields={FIELDS} />
      </Page>
    </Pane>
  );
}
