import { LoaderCircle, type LucideIcon, Plus } from "lucide-react";
import { type ComponentProps, type MouseEvent, type ReactElement, useState } from "react";
import { complain } from "../stores/toasts";
import { classes } from "./classes";
import { Tooltip } from "./tooltip";
import "./button.css";

export interface ButtonProps extends Omit<ComponentProps<"button">, "onClick"> {
  /** One `primary` to a view at most. `quiet` has no border; `link` sits in a line of text. */
  look?: "plain" | "primary" | "quiet" | "link";
  small?: boolean;
  icon?: LucideIcon;
  /** While a promise that it returns is pending the button shows so, and a rejection is shown as a toast. */
  onClick?(event: MouseEvent<HTMLButtonElement>): unknown;
}

export function Button({
  look = "plain",
  small,
  icon: Icon,
  onClick,
  className,
  children,
  ...rest
}: ButtonProps): ReactElement {
  const [busy, setBusy] = useState(false);

  function click(event: MouseEvent<HTMLButtonElement>): void {
    const result = busy ? undefined : onClick?.(event);
    if (!(result instanceof Promise)) return;
    setBusy(true);
    result.catch(complain).finally(() => setBusy(false));
  }

  return (
    <button
      type="button"
      className={classes("button", look, small && "small", className)}
      aria-busy={busy || undefined}
      onClick={click}
      {...rest}
    >
      {busy ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  className,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): ReactElement {
  return (
    <Tooltip text={label}>
      <Button look="quiet" aria-label={label} className={classes("square", className)} {...rest} />
    </Tooltip>
  );
}

/** The quiet "+ something" under a list. */
export function AddButton({ className, ...rest }: ButtonProps): ReactElement {
  return <Button look="quiet" small icon={Plus} className={classes("add", className)} {...rest} />;
}
