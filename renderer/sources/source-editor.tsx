import type { ReactElement } from "react";
import type { Variable } from "../../core/engine/variables";
import type { Json } from "../../core/json";
import { kindOf } from "../../core/sources/registry";
import type { Source, SourceKind } from "../../core/sources/source";
import { Button } from "../controls/button";
import { Section } from "../controls/layout";
import { Picker } from "../controls/picker";
import { CodeField } from "../forms/code-field";
import { FieldsForm } from "../forms/fields-form";
import { Lines } from "../forms/lines";
import { VariablesHere } from "../forms/variables";
import { useSecretNames } from "../settings/local";
import { setAt } from "../stores/draft";
import { SourceHearers } from "./hearers";
import { sourceKindChoices } from "./inputs";
import { LatestItems } from "./latest-items";

interface Props {
  id: string;
  source: Source;
}

/** Lines rather than chips, since arguments can repeat and can hold commas. */
function Arguments({ id, source }: Props): ReactElement {
  return (
    <Lines
      label="Argument"
      add="Another argument"
      values={(source.args ?? []) as string[]}
      onChange={(args) => setAt(["sources", id, "args"], args.length === 1 && !args[0] ? undefined : args)}
    >
      {(line) => <CodeField mono {...line} />}
    </Lines>
  );
}

function secretVariable(name: string): Variable {
  return { name: `secrets.${name}`, kind: "builtin", description: "A named secret", sample: "••••" };
}

function SourceForm({ id, source, kind }: Props & { kind: SourceKind }): ReactElement {
  const secrets = useSecretNames() ?? [];

  function change(key: string, value: Json | undefined): void {
    // The key that gives a source its kind stays, even when it is empty.
    const empty = kind.fields[key]?.control.kind === "switch" ? false : "";
    setAt(["sources", id, key], key === kind.id ? (value ?? empty) : value);
  }

  return (
    <Section title={kind.label} help={kind.description}>
      <VariablesHere value={secrets.map(secretVariable)}>
        <div className="source-form">
          <FieldsForm
            fields={kind.fields}
            values={source}
            onChange={change}
            pathOf={(key, at) => ["sources", id, key, ...(at === undefined ? [] : [at])]}
            custom={(key) => (key === "args" ? <Arguments id={id} source={source} /> : undefined)}
          />
        </div>
      </VariablesHere>
    </Section>
  );
}

/** For a source in a file that does not say what it listens to. */
function KindPicker({ id, source }: Props): ReactElement {
  function pick({ blank, fields }: SourceKind): void {
    const kept = Object.entries(source).filter(([key]) => Object.hasOwn(fields, key));
    setAt(["sources", id], { ...blank, ...Object.fromEntries(kept) });
  }

  return (
    <Picker
      roomy
      label="Find a kind of source"
      choices={() => sourceKindChoices(pick)}
      trigger={<Button className="start">Choose what it listens to</Button>}
    />
  );
}

export function SourceEditor({ id, source }: Props): ReactElement {
  const kind = kindOf(source);
  return (
    <>
      {kind ? <SourceForm id={id} source={source} kind={kind} /> : <KindPicker id={id} source={source} />}
      <SourceHearers source={id} />
      {kind && <LatestItems id={id} source={source} />}
    </>
  );
}
