import type { ReactElement } from "react";
import type { ALL_BUILTINS } from "../../core/entities/all-builtins";
import { Chip } from "../controls/chip";
import { Page, Pane, PaneTitle, Section } from "../controls/layout";
import { EntityUses, Finder } from "./entity-sections";

export function BuiltinView({
  builtin: { name, label, description, examples },
}: {
  builtin: (typeof ALL_BUILTINS)[number];
}): ReactElement {
  return (
    <Pane
      label="Entity"
      head={
        <>
          <PaneTitle>{label}</PaneTitle>
          <Chip entity={name}>{name}</Chip>
        </>
      }
    >
      <Page>
        <p>{description}</p>
        <Section title="Examples">
          <div className="row wrap">
            {examples.map((example) => (
              <Chip key={example}>{example}</Chip>
            ))}
          </div>
        </Section>
        <Finder entity={name} example={examples[0]} />
        <EntityUses entity={name} />
      </Page>
    </Pane>
  );
}
