import { type KeyboardEvent, type ReactElement, useState } from "react";
import { Chip } from "./chip";
import "./input.css";

export interface TagInputProps {
  label: string;
  values: readonly string[];
  onChange(values: string[]): void;
  placeholder?: string;
}

/** A short list of short texts. Enter, a comma or leaving the field adds what was typed. */
export function TagInput({ label, values, onChange, placeholder }: TagInputProps): ReactElement {
  const [typed, setTyped] = useState("");

  function add(text: string): void {
    const fresh = text
      .split(/[,\r\n]/)
      .map((part) => part.trim())
      .filter(Boolean);
    setTyped("");
    if (fresh.length > 0) onChange([...new Set([...values, ...fresh])]);
  }

  function press(event: KeyboardEvent): void {
    if (event.key === "Backspace" && typed === "" && values.length > 0) onChange(values.slice(0, -1));
    const ends = event.key === "Enter" || event.key === ",";
    if (!ends || typed === "" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    add(typed);
  }

  return (
    <div className="input tags">
      {[...new Set(values)].map((value) => (
        <Chip
          key={value}
          remove={{ label: `Remove ${value}`, run: () => onChange(values.filter((other) => other !== value)) }}
        >
          {value}
        </Chip>
      ))}
      <input
        aria-label={label}
        value={typed}
        placeholder={values.length === 0 ? placeholder : undefined}
        spellCheck={false}
        data-own-undo={typed === "" ? undefined : true}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={press}
        onBlur={() => add(typed)}
        onPaste={(event) => {
          const pasted = event.clipboardData.getData("text");
          if (!pasted.includes("\n")) return;
          event.preventDefault();
          add(typed + pasted);
        }}
      />
    </div>
  );
}
