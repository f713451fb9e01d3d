import { Popover as Radix } from "radix-ui";
import { type ReactElement, type ReactNode, useRef } from "react";
import { type Focusable, leaveFocus, WhenClosed } from "./closing";
import "./overlay.css";

export interface PopoverProps {
  label: string;
  children: ReactNode;
  /** The button that opens it, or else the `anchor` that it points at. */
  trigger?: ReactElement;
  anchor?: { getBoundingClientRect(): DOMRect };
  open?: boolean;
  onOpenChange?(open: boolean): void;
  /** What gets the focus afterwards, where there is no trigger. */
  back?: Focusable;
  onClosed?(): void;
  align?: "start" | "end";
  className?: string;
}

/** A small form beside the thing that it is about. */
export function Popover({
  label,
  children,
  trigger,
  anchor,
  open,
  onOpenChange,
  className = "popover stack",
  align = "start",
  back,
  onClosed,
}: PopoverProps): ReactElement {
  const opener = useRef<HTMLButtonElement>(null);
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      {trigger && (
        <Radix.Trigger asChild ref={opener}>
          {trigger}
        </Radix.Trigger>
      )}
      {anchor && <Radix.Anchor virtualRef={{ current: anchor }} />}
      <Radix.Portal>
        <Radix.Content
          aria-label={label}
          className={`overlay ${className}`}
          align={align}
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={leaveFocus}
        >
          {children}
          <WhenClosed back={() => back ?? opener.current} after={onClosed} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
