import { Check, ChevronDown } from "lucide-react";
import { Select as Radix } from "radix-ui";
import type { ReactElement } from "react";
import { styleNonce } from "../styles/nonce";
import { classes } from "./classes";
import { isFocusFree, leaveFocus } from "./closing";
import "./input.css";
import "./overlay.css";

export interface SelectProps<Value extends string> {
  label: string;
  value: Value | undefined;
  /** The words for each value. Pairs keep their order even where the values are numbers. */
  options: Readonly<Partial<Record<Value, string>>> | ReadonlyArray<readonly [Value, string]>;
  onChange(value: Value): void;
  placeholder?: string;
  /** As wide as its text, instead of as its column. */
  fit?: boolean;
}

// Radix keeps the empty text for "nothing chosen", so every value crosses with a mark before it.
const MARK = ":";

/** A choice among a few. For many, or for a menu that needs search, see `Picker`. */
export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
  placeholder = "Choose…",
  fit,
}: SelectProps<Value>): ReactElement {
  const known: ReadonlyArray<readonly [string, string]> = Array.isArray(options) ? options : Object.entries(options);
  const entries = value && !known.some(([key]) => key === value) ? [...known, [value, value] as const] : known;
  const chosen = entries.find(([key]) => key === value);
  return (
    <Radix.Root
      value={chosen ? MARK + chosen[0] : ""}
      onValueChange={(marked) => marked && onChange(marked.slice(MARK.length) as Value)}
    >
      <Radix.Trigger aria-label={label} className={classes("input select", fit && "fit")}>
        <Radix.Value placeholder={placeholder}>{chosen?.[1]}</Radix.Value>
        <ChevronDown />
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="overlay menu select-menu"
          position="popper"
          sideOffset={4}
          collisionPadding={8}
          // Its content stays mounted while it is closed, so `WhenClosed` would not know.
          onCloseAutoFocus={(event) => isFocusFree() || leaveFocus(event)}
        >
          <Radix.Viewport nonce={styleNonce()}>
            {entries.map(([key, text]) => (
              <Radix.Item key={key} value={MARK + key} className="menu-item">
                <Radix.ItemText>{text}</Radix.ItemText>
                <Radix.ItemIndicator className="menu-end">
                  <Check />
                </Radix.ItemIndicator>
              </Radix.Item>
            ))}
          </Radix.Viewport>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
