import type { ReactNode } from "react";
import type { Field } from "../../core/form/field";
import type { Json, JsonRecord } from "../../core/json";
import type { Path } from "../../core/problem";
import { DurationInput } from "../controls/duration-input";
import { Input, NumberInput } from "../controls/input";
import { Select } from "../controls/select";
import { TagInput } from "../controls/tag-input";
import { Switch } from "../controls/toggles";
import { useProblems } from "../stores/check";
import { ConditionField } from "./condition-field";
import { ExpressionInput } from "./expression-input";
import { Lines } from "./lines";
import { PickField } from "./pick-field";
import { ScriptField } from "./script-field";
import { TargetField } from "./target-field";
import { TemplateField } from "./template-field";
import { PairsField } from "./value-field";
import { VariableField } from "./variable-field";

export interface FieldControlProps {
  field: Field;
  value: unknown;
  /** `undefined` leaves the key out of the bot. */
  onChange(value: Json | undefined): void;
  /** Where the field, or one of its items, is in the bot. */
  pathOf(at?: number): Path;
}

/** The control that a field's description asks for. Lists of steps are the action card's to draw. */
export function FieldControl({ field, value, onChange, pathOf }: FieldControlProps): ReactNode {
  const { control, label, fallback, required } = field;
  const problems = useProblems(pathOf());
  const placeholder = field.placeholder ?? (fallback === undefined ? undefined : [fallback].flat().join(", "));
  const text = {
    label,
    placeholder,
    value: String(value ?? ""),
    onChange: (typed: string) => onChange(typed || undefined),
  };
  const texts = (value ?? []) as string[];

  switch (control.kind) {
    case "text":
      return <Input {...text} />;
    case "name":
      return <Input {...text} onChange={(typed) => text.onChange(typed.trimStart().replace(/\s/g, "_"))} />;
    case "texts":
      return (
        <TagInput
          label={label}
          placeholder={placeholder}
          values={texts}
          onChange={(values) => onChange(values.length > 0 ? values : undefined)}
        />
      );
    case "template":
      return <TemplateField {...text} problems={problems} lines={control.multiline ? "many" : "some"} />;
    case "templates":
      return (
        <Lines label={label} add={control.add} values={texts} pathOf={pathOf} onChange={onChange}>
          {({ onEnter: _, ...line }) => <TemplateField {...line} placeholder={placeholder} />}
        </Lines>
      );
    case "condition":
      return <ConditionField {...text} />;
    case "expression":
      return <ExpressionInput {...text} />;
    case "target":
      return <TargetField {...text} />;
    case "variable":
      return <VariableField {...text} />;
    case "pairs":
      return (
        <PairsField
          templates
          label={label}
          variables={control.keys === "variable"}
          value={(value ?? {}) as JsonRecord}
          onChange={(pairs) => onChange(Object.keys(pairs).length > 0 ? pairs : undefined)}
        />
      );
    case "script":
      return <ScriptField {...text} problems={problems} />;
    case "number":
      return (
        <NumberInput label={label} placeholder={placeholder} value={value as number | undefined} onChange={onChange} />
      );
    case "switch":
      return (
        <Switch
          label={label}
          value={Boolean(value ?? fallback)}
          onChange={(on) => onChange(on === Boolean(fallback) ? undefined : on)}
        />
      );
    case "duration":
      return (
        <DurationInput
          label={label}
          value={value as string | undefined}
          fallback={fallback as string | undefined}
          onChange={onChange}
        />
      );
    case "choice": {
      const unset = fallback === undefined && !required ? [["", "Not set"] as const] : [];
      return (
        <Select
          label={label}
          options={[...unset, ...Object.entries(control.options)]}
          value={String(value ?? fallback ?? "")}
          onChange={(picked) => onChange(picked === fallback ? undefined : picked || undefined)}
        />
      );
    }
    case "pick":
      return (
        <PickField
          label={label}
          from={control.from}
          required={required}
          placeholder={placeholder}
          value={value as string | undefined}
          onChange={onChange}
        />
      );
    case "steps":
      return null;
  }
}
