import { X } from "lucide-react";
import { type ReactElement, useState } from "react";
import {
  type Clause,
  COMPARISONS,
  type Condition,
  readCondition,
  takesValue,
  writeCondition,
} from "../../core/edit/condition";
import { AddButton, Button, IconButton } from "../controls/button";
import { Select } from "../controls/select";
import { Segmented } from "../controls/toggles";
import { CodeField } from "./code-field";
import { ExpressionInput, type ExpressionInputProps } from "./expression-input";
import { TemplateField } from "./template-field";

const BLANK: Clause = { left: "", comparison: "holds", right: "" };

interface ClauseRowProps {
  label: string;
  clause: Clause;
  onChange(clause: Clause): void;
  onRemove?(): void;
}

function ClauseRow({ label, clause, onChange, onRemove }: ClauseRowProps): ReactElement {
  return (
    <div className="line">
      <div className="clause">
        <ExpressionInput
          label={label}
          placeholder="A variable"
          value={clause.left}
          onChange={(left) => onChange({ ...clause, left })}
        />
        <Select
          label={`${label}: comparison`}
          options={COMPARISONS}
          value={clause.comparison}
          onChange={(comparison) => onChange({ ...clause, comparison })}
        />
        {takesValue(clause.comparison) && (
          <TemplateField
            plain
            lines="one"
            label={`${label}: value`}
            placeholder="A value"
            value={clause.right}
            onChange={(right) => onChange({ ...clause, right })}
          />
        )}
      </div>
      {onRemove && <IconButton small icon={X} label={`Remove ${label}`} onClick={onRemove} />}
    </div>
  );
}

/** A condition, picked clause by clause. One that the picker cannot show is edited as Liquid. */
export function ConditionField({ label, value, onChange, placeholder }: ExpressionInputProps): ReactElement {
  // Half-filled clauses have no spelling, so they live here for as long as they agree with the value.
  const [held, setHeld] = useState<Condition>();
  const [typing, setTyping] = useState(false);
  const condition = held && writeCondition(held) === value ? held : readCondition(value);

  if (typing || !condition) {
    return (
      <>
        <CodeField
          mono
          label={label}
          value={value}
          placeholder={placeholder}
          onChange={(text) => {
            setTyping(true);
            onChange(text);
          }}
        />
        {condition && (
          <Button look="quiet" small className="start" onClick={() => setTyping(false)}>
            Pick it instead
          </Button>
        )}
      </>
    );
  }

  const { join } = condition;
  const clauses = condition.clauses.length > 0 ? condition.clauses : [BLANK];
  function change(next: Partial<Condition>): void {
    setHeld({ join, clauses, ...next });
    onChange(writeCondition({ join, clauses, ...next }));
  }

  return (
    <>
      {clauses.map((clause, i) => {
        const name = i === 0 ? label : `${label} ${i + 1}`;
        return (
          <ClauseRow
            key={name}
            label={name}
            clause={clause}
            onChange={(changed) => change({ clauses: clauses.with(i, changed) })}
            onRemove={
              clauses.length > 1 ? () => change({ clauses: clauses.filter((_, other) => other !== i) }) : undefined
            }
          />
        );
      })}
      <div className="row wrap">
        {clauses.length > 1 && (
          <Segmented
            label="Which must hold"
            options={{ and: "All of them", or: "Any of them" }}
            value={join}
            onChange={(picked) => change({ join: picked })}
          />
        )}
        <AddButton onClick={() => change({ clauses: [...clauses, BLANK] })}>Another condition</AddButton>
        <Button look="quiet" small onClick={() => setTyping(true)}>
          Type it instead
        </Button>
      </div>
    </>
  );
}
