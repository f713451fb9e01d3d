import { Search } from "lucide-react";
import { type ComponentProps, type ReactElement, useState } from "react";
import { classes } from "./classes";
import "./input.css";

export interface InputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  /** Its accessible name. A `Field` around it shows the same words. */
  label: string;
  value: string;
  onChange(value: string): void;
}

export function Input({ label, onChange, className, ...rest }: InputProps): ReactElement {
  return (
    <input
      aria-label={label}
      className={classes("input", className)}
      dir="auto"
      spellCheck={false}
      autoComplete="off"
      onChange={(event) => onChange(event.target.value)}
      {...rest}
    />
  );
}

export function SearchInput(props: InputProps): ReactElement {
  return (
    <div className="search grow">
      <Search />
      <Input type="search" placeholder="Search" {...props} />
    </div>
  );
}

export interface NumberInputProps extends Omit<InputProps, "value" | "onChange"> {
  value: number | undefined;
  onChange(value: number | undefined): void;
}

/** Keeps half-typed numbers such as "-" and "1." to itself. */
export function NumberInput({ value, onChange, className, ...rest }: NumberInputProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const numberOf = (text: string): number | undefined => (/\d/.test(text) ? Number(text) : undefined);

  function change(text: string): void {
    if (!/^-?\d{0,15}(\.\d*)?$/.test(text)) return;
    setTyped(text);
    onChange(numberOf(text));
  }

  const shown = typed !== undefined && numberOf(typed) === value ? typed : String(value ?? "");
  return (
    <Input inputMode="decimal" className={classes("figure", className)} value={shown} onChange={change} {...rest} />
  );
}

export interface NameInputProps extends Omit<InputProps, "onChange"> {
  /** Called on Enter or on leaving the field, since a rename reaches far. */
  onRename(name: string): void;
  /** Why this name will not do, if it will not. */
  refuse?(name: string): string | undefined;
}

/** The editable name at the head of an editor. */
export function NameInput({ value, onRename, refuse, className = "title", ...rest }: NameInputProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const name = typed?.trim() ?? value;
  const refusal = name === value ? undefined : name === "" ? "It needs a name." : refuse?.(name);

  function finish(): void {
    if (name !== value && !refusal) onRename(name);
    setTyped(undefined);
  }

  return (
    <div className="name-input grow">
      <Input
        className={className}
        value={typed ?? value}
        aria-invalid={refusal !== undefined}
        data-own-undo={typed === undefined ? undefined : true}
        onChange={setTyped}
        onBlur={finish}
        onKeyDown={({ key }) => {
          if (key === "Enter" && !refusal) finish();
          if (key === "Escape") setTyped(undefined);
        }}
        {...rest}
      />
      {refusal && (
        <p role="alert" className="name-refusal tone-bad">
          {refusal}
        </p>
      )}
    </div>
  );
}
