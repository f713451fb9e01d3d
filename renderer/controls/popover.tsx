import { Popover as Radix } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import "./overlay.css";

export interface PopoverProps {
  label: string;
  children: ReactNode;
  /** The button that opens it, or else the `anchor` that it points at. */
  trigger?: ReactElement;
  anchor?: { getBoundingClientRect(): DOMRect };
  open?: boolean;
  onOpenChange?(open: boolean): void;
  onCloseAutoFocus?: ComponentProps<typeof Radix.Content>["onCloseAutoFocus"];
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
  ...rest
}: PopoverProps): ReactElement {
  return (
    <Radix.Root open={open} onOpenChange={onOpenChange}>
      {trigger && <Radix.Trigger asChild>{trigger}</Radix.Trigger>}
      {anchor && <Radix.Anchor virtualRef={{ current: anchor }} />}
      <Radix.Portal>
        <Radix.Content
          aria-label={label}
          className={`overlay ${className}`}
          align={align}
          sideOffset={6}
          collisionPadding={8}
          {...rest}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
