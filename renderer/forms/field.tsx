import type { MouseEvent, ReactElement, ReactNode } from "react";
import type { Path } from "../../core/problem";
import { Problems } from "./problems";
import "./forms.css";

export interface FieldProps {
  /** The control inside carries the same words as its accessible name. */
  label?: string;
  help?: ReactNode;
  /** Where it is in the bot: its problems show here, and the list of problems leads here. */
  path?: Path;
  /** Leaves the problems within the path to the parts of the control. */
  exactly?: boolean;
  /** Takes half a line of a `form-grid`, where there is room. */
  half?: boolean;
  children: ReactNode;
}

function focusControl({ currentTarget }: MouseEvent): void {
  currentTarget.parentElement?.querySelector<HTMLElement>("input, [contenteditable], button")?.focus();
}

export function Field({ label, help, path, exactly, half, children }: FieldProps): ReactElement {
  return (
    <div className={half ? "field half" : "field"} data-path={path?.join("/")}>
      {label && (
        <span className="field-label" aria-hidden onClick={focusControl}>
          {label}
        </span>
      )}
      {children}
      {help && <p className="soft small">{help}</p>}
      <Problems path={path} exactly={exactly} />
    </div>
  );
}
