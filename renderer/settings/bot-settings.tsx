import type { ReactElement, ReactNode } from "react";
import { nickOf } from "../../core/bot/defaults";
import { botFields } from "../../core/bot/schema";
import { Input, NameInput } from "../controls/input";
import { Callout, Section } from "../controls/layout";
import { Checkbox } from "../controls/toggles";
import { Field } from "../forms/field";
import { DraftForm } from "../forms/fields-form";
import { setAt, useDraft } from "../stores/draft";
import { Synonyms } from "./synonyms";
import { TimezoneField } from "./timezone-field";

/** An empty prefix is none at all, which is not the same as leaving it out. */
function PrefixField(): ReactElement {
  const prefix = useDraft((bot) => bot.prefix);
  const { label, fallback } = botFields.prefix;
  return (
    <div className="row">
      <Input
        label={label}
        disabled={prefix === ""}
        placeholder={prefix === "" ? undefined : fallback}
        value={prefix ?? ""}
        onChange={(typed) => setAt(["prefix"], typed || undefined)}
      />
      <Checkbox label="None" value={prefix === ""} onChange={(none) => setAt(["prefix"], none ? "" : undefined)} />
    </div>
  );
}

function ownControl(key: string): ReactNode {
  if (key === "timezone") return <TimezoneField />;
  return key === "prefix" ? <PrefixField /> : undefined;
}

/** What the bot file says of the bot as a whole. */
export function BotSettings(): ReactElement {
  const name = useDraft((bot) => bot.name);
  const { nick, description, prefix, help, ...understanding } = botFields;
  return (
    <>
      <Callout>These are part of the draft. Try uses them at once, and a connected bot once you publish.</Callout>
      <Section title="Who it is">
        <div className="form-grid">
          <Field half label="Name" help="What it is called here in Earshot." path={["name"]}>
            <NameInput className="" label="Name" value={name} onRename={(to) => setAt(["name"], to)} />
          </Field>
          <div className="half">
            <DraftForm path={[]} fields={{ nick: { ...nick, placeholder: nickOf({ name }) } }} />
          </div>
        </div>
        <DraftForm path={[]} fields={{ description }} />
      </Section>
      <Section title="How it understands">
        <DraftForm path={[]} fields={{ prefix, ...understanding, help }} custom={ownControl} />
      </Section>
      <Section title="Synonyms" help="A phrase with one of these words also hears the others on its line.">
        <Synonyms />
      </Section>
    </>
  );
}
