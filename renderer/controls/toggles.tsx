import { Check } from "lucide-react";
import { Checkbox as RadixCheckbox, Switch as RadixSwitch, ToggleGroup } from "radix-ui";
import { type ReactElement, useId } from "react";
import "./toggles.css";

export interface ToggleProps {
  label: string;
  value: boolean;
  onChange(value: boolean): void;
  /** Leaves the label to screen readers. */
  bare?: boolean;
  disabled?: boolean;
}

/** For a setting that takes effect at once. */
export function Switch({ label, value, onChange, bare, disabled }: ToggleProps): ReactElement {
  const id = useId();
  return (
    <span className="toggle">
      <RadixSwitch.Root
        id={id}
        className="switch"
        aria-label={label}
        checked={value}
        disabled={disabled}
        onCheckedChange={onChange}
      >
        <RadixSwitch.Thumb className="switch-thumb" />
      </RadixSwitch.Root>
      {!bare && <label htmlFor={id}>{label}</label>}
    </span>
  );
}

/** For choosing things from a list. */
export function Checkbox({ label, value, onChange, bare, disabled }: ToggleProps): ReactElement {
  const id = useId();
  return (
    <span className="toggle">
      <RadixCheckbox.Root
        id={id}
        className="checkbox"
        aria-label={label}
        checked={value}
        disabled={disabled}
        onCheckedChange={(state) => onChange(state === true)}
      >
        <RadixCheckbox.Indicator asChild>
          <Check />
        </RadixCheckbox.Indicator>
      </RadixCheckbox.Root>
      {!bare && <label htmlFor={id}>{label}</label>}
    </span>
  );
}

interface SegmentsProps<Value extends string, Chosen> {
  label: string;
  options: Readonly<Record<Value, string>>;
  value: Chosen;
  onChange(value: Chosen): void;
}

function segments(options: Readonly<Record<string, string>>): ReactElement[] {
  return Object.entries(options).map(([key, text]) => (
    <ToggleGroup.Item key={key} value={key} className="segment">
      {text}
    </ToggleGroup.Item>
  ));
}

/** One of two to five short choices, side by side. It also serves as tabs. */
export function Segmented<Value extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentsProps<Value, NoInfer<Value>>): ReactElement {
  return (
    <ToggleGroup.Root
      type="single"
      role="radiogroup"
      className="segments"
      aria-label={label}
      value={value}
      onValueChange={(key) => key && onChange(key as Value)}
    >
      {segments(options)}
    </ToggleGroup.Root>
  );
}

/** Any number of short choices, such as the days of the week. */
export function MultiSegmented<Value extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentsProps<Value, Array<NoInfer<Value>>>): ReactElement {
  const inOrder = (keys: string[]): Value[] => (Object.keys(options) as Value[]).filter((key) => keys.includes(key));
  return (
    <ToggleGroup.Root
      type="multiple"
      className="segments several"
      aria-label={label}
      value={value}
      onValueChange={(keys) => onChange(inOrder(keys))}
    >
      {segments(options)}
    </ToggleGroup.Root>
  );
}
