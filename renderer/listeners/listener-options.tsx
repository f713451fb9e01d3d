import type { ReactElement } from "react";
import { field } from "../../core/form/field";
import { DurationInput } from "../controls/duration-input";
import { Fold } from "../controls/layout";
import { Select } from "../controls/select";
import { Field } from "../forms/field";
import { DraftForm } from "../forms/fields-form";
import { setAt } from "../stores/draft";
import type { ListenerProps } from "./listener-editor";

const FIELDS = {
  description: field.text({ label: "Description", help: "What the built-in help says about it." }),
  group: field.text({ label: "Group", help: "A heading in the list of listeners." }),
  priority: field.number({}, { label: "Priority", help: "When several match, the higher one wins.", fallback: 0 }),
};
const SWITCHES = {
  continue: field.switch({ label: "Let the next match run too" }),
  hidden: field.switch({ label: "Leave it out of the built-in help" }),
};
const WHO_WAITS = { channel: "in each channel", user: "for each person", bot: "everywhere" };

export function ListenerOptions({ listener, index }: ListenerProps): ReactElement {
  const path = ["listeners", index];
  const { cooldown } = listener;
  const inUse = Boolean(cooldown || listener.priority || listener.continue || listener.hidden);
  return (
    <Fold label="Description, group, priority and cooldown" inUse={inUse}>
      <DraftForm path={path} fields={FIELDS}>
        <Field label="Cooldown" help="After it has run, it stays quiet for this long." path={[...path, "cooldown"]}>
          <div className="row wrap">
            <DurationInput
              label="Cooldown"
              value={cooldown?.lasts}
              onChange={(lasts) => setAt([...path, "cooldown"], lasts && { ...cooldown, lasts })}
            />
            {cooldown && (
              <Select
                fit
                label="Cooldown: who waits"
                options={WHO_WAITS}
                value={cooldown.per ?? "channel"}
                onChange={(per) => setAt([...path, "cooldown", "per"], per)}
              />
            )}
          </div>
        </Field>
      </DraftForm>
      <DraftForm path={path} fields={SWITCHES} />
    </Fold>
  );
}
