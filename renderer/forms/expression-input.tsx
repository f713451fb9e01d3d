import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton } from "../controls/button";
import { Picker } from "../controls/picker";
import { CodeField } from "./code-field";
import { partChoice, useVariables, variableChoices } from "./variables";

export interface ExpressionInputProps {
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
}

/** A variable, picked or typed; typing also reaches its parts, as in `reply.title`. */
export function ExpressionInput(props: ExpressionInputProps): ReactElement {
  const variables = useVariables();
  return (
    <CodeField {...props}>
      <Picker
        label="Find a variable"
        align="end"
        choices={() => variableChoices(variables, props.onChange)}
        create={(typed) => partChoice(variables, typed, props.onChange)}
        trigger={<IconButton small icon={ChevronDown} label={`Pick a variable for ${props.label}`} />}
      />
    </CodeField>
  );
}
