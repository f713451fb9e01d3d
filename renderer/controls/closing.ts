// Radix hands the focus back in a timer. On a busy machine the next key or click comes first, and would be lost or
// undone by it. So what closes hands the focus back itself, at once.
import { useEffect, useRef } from "react";

export interface Focusable {
  focus(options?: FocusOptions): void;
}

/** For `onCloseAutoFocus`. */
export function leaveFocus(event: Event): void {
  event.preventDefault();
}

export function isFocusFree(): boolean {
  return document.activeElement === document.body;
}

interface WhenClosedProps {
  /** What gets the focus, unless something else has taken it. */
  back(): Focusable | null | undefined;
  /** Runs with the focus handed back, so it can move it on. */
  after?(): void;
}

/** Stands inside a menu, a popover or a dialog, and acts once that has gone. */
export function WhenClosed(props: WhenClosedProps): null {
  const latest = useRef(props);
  latest.current = props;
  useEffect(() => {
    function closed(): void {
      if (isFocusFree()) latest.current.back()?.focus({ preventScroll: true });
      latest.current.after?.();
    }
    return () => queueMicrotask(closed);
  }, []);
  return null;
}
