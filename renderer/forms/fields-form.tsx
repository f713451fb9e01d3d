import { Fragment, type ReactElement, type ReactNode } from "react";
import { valueAt } from "../../core/bot/value-at";
import { type Control, type Field as FieldForm, type Fields, isEmpty } from "../../core/form/field";
import type { Json } from "../../core/json";
import type { Path } from "../../core/problem";
import { Fold } from "../controls/layout";
import { startsWith, useCheck } from "../stores/check";
import { setAt, useDraft } from "../stores/draft";
import { Field } from "./field";
import { FieldControl } from "./field-control";

const SHORT: ReadonlySet<Control["kind"]> = new Set([
  "text",
  "name",
  "number",
  "duration",
  "choice",
  "pick",
  "expression",
]);

export interface FieldsFormProps {
  fields: Fields;
  values: Readonly<Record<string, unknown>>;
  onChange(key: string, value: Json | undefined): void;
  /** Where a field, or one of its items, is in the bot. */
  pathOf(key: string, at?: number): Path;
  /** Draws a field in place of its usual control, or returns `undefined` to leave it be. */
  custom?(key: string, field: FieldForm): ReactNode;
  /** A field whose label would only repeat the heading above the form. */
  unlabelled?: string;
  /** Whether the rare fields show. Without this they get a fold of their own. */
  showRare?: boolean;
  /** More to put in the grid, after the fields with these keys. */
  after?: Readonly<Record<string, ReactNode>>;
  /** More to put in the grid, after the usual fields. */
  children?: ReactNode;
}

/** A form drawn from the descriptions of core/form/field.ts. */
export function FieldsForm({
  fields,
  values,
  onChange,
  pathOf,
  custom,
  unlabelled,
  showRare,
  after,
  children,
}: FieldsFormProps): ReactElement {
  const entries = Object.entries(fields);
  const rare = entries.filter(([, field]) => field.rare);
  const rareIsWrong = useCheck(({ problems }) =>
    rare.some(([key]) => problems.some(({ path }) => startsWith(path, pathOf(key)))),
  );

  function draw([key, field]: [string, FieldForm]): ReactElement {
    const { label, help, control } = field;
    // A lone text is written without its list, and its line shows its problems.
    const isOneLine = control.kind === "templates" && pathOf(key, 0).length === pathOf(key).length;
    const own = custom?.(key, field);
    return (
      <Fragment key={key}>
        <Field
          label={control.kind === "switch" || key === unlabelled ? undefined : label}
          help={help}
          path={isOneLine ? undefined : pathOf(key)}
          exactly={control.kind === "templates" || control.kind === "steps"}
          half={SHORT.has(control.kind) && entries.length > 1}
        >
          {own ?? (
            <FieldControl
              field={field}
              value={values[key]}
              onChange={(value) => onChange(key, value)}
              pathOf={(at) => pathOf(key, at)}
            />
          )}
        </Field>
        {after?.[key]}
      </Fragment>
    );
  }

  const inUse = ([key]: [string, FieldForm]): boolean => !isEmpty(values[key]);
  const folded = showRare === undefined;
  return (
    <div className="form-grid">
      {entries.filter((entry) => !entry[1].rare || (!folded && (showRare || inUse(entry)))).map(draw)}
      {children}
      {folded && rare.length > 0 && (
        <Fold label="More options" inUse={rareIsWrong || rare.some(inUse)}>
          <div className="form-grid">{rare.map(draw)}</div>
        </Fold>
      )}
    </div>
  );
}

/** The form for the record at a path of the draft, such as `["accounts", "libera"]`. */
export function DraftForm({
  path,
  ...form
}: { path: Path } & Omit<FieldsFormProps, "values" | "onChange" | "pathOf">): ReactElement {
  const values = useDraft((bot) => valueAt(bot, path)) as Record<string, unknown> | undefined;
  return (
    <FieldsForm
      {...form}
      values={values ?? {}}
      onChange={(key, value) => setAt([...path, key], value)}
      pathOf={(key, at) => (at === undefined ? [...path, key] : [...path, key, at])}
    />
  );
}
