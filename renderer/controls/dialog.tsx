import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "./button";
import { leaveFocus, WhenClosed } from "./closing";
import "./overlay.css";

export interface DialogProps {
  title: string;
  /** One sentence under the title. */
  description?: string;
  /** `large` has a fixed height and no padding, for lists and panes that scroll by themselves. `bare` has no frame. */
  size?: "small" | "medium" | "large" | "bare";
  children: ReactNode;
  /** The buttons, the primary one last. */
  footer?: ReactNode;
  onClose(): void;
}

/** What scrolls must be reachable by keyboard; what does not would only be one more stop on the way. */
function reachableIfScrolling(body: HTMLElement | null): (() => void) | undefined {
  if (!body) return undefined;
  const observer = new ResizeObserver(() => {
    if (body.scrollHeight > body.clientHeight) body.tabIndex = 0;
    else body.removeAttribute("tabindex");
  });
  observer.observe(body);
  return () => observer.disconnect();
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, size = "small", children, footer, onClose }: DialogProps): ReactElement {
  const [opener] = useState(document.activeElement as HTMLElement | null);

  return (
    <Radix.Root open onOpenChange={(open) => open || onClose()}>
      <Radix.Portal>
        <Radix.Overlay className="scrim">
          <Radix.Content
            className={`overlay dialog dialog-${size}`}
            onCloseAutoFocus={leaveFocus}
            {...(description ? {} : { "aria-describedby": undefined })}
          >
            <div className={size === "bare" ? "unseen" : "dialog-head"}>
              <Radix.Title>{title}</Radix.Title>
              {description && <Radix.Description className="soft">{description}</Radix.Description>}
            </div>
            <div ref={reachableIfScrolling} className="dialog-body">
              {children}
            </div>
            {footer && <div className="dialog-foot">{footer}</div>}
            {size !== "bare" && (
              <Button look="quiet" icon={X} aria-label="Close" className="square dialog-close" onClick={onClose} />
            )}
            <WhenClosed back={() => opener} />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
