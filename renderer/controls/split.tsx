import { type ReactElement, type ReactNode, useEffect } from "react";
import { Group, Panel, Separator, usePanelRef } from "react-resizable-panels";
import "./layout.css";

export interface SplitProps {
  /** The name under which the side pane's width is remembered. */
  id: string;
  /** The narrow pane. Without one, `children` take the whole width. */
  side: ReactNode;
  /** Where the narrow pane goes. */
  at?: "start" | "end";
  width?: number;
  children: ReactNode;
}

/** A small window gives its side panes less, until the person says otherwise. */
function widthNow(key: string, width: number): number {
  return Number(localStorage.getItem(key)) || Math.round(width * Math.min(1, Math.max(0.8, window.innerWidth / 1360)));
}

/** A narrow pane beside a wide one, with a divider that can be dragged or moved by keyboard. */
export function Split({ id, side, at = "start", width = 248, children }: SplitProps): ReactElement {
  const key = `width/${id}`;
  const pane = usePanelRef();
  const shown = Boolean(side);
  useEffect(() => {
    if (!shown) return undefined;
    let frame = 0;
    // The panels learn of their new room just before a frame is drawn, so this waits for the one after.
    const follow = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        frame = requestAnimationFrame(() => pane.current?.resize(widthNow(key, width)));
      });
    };
    window.addEventListener("resize", follow);
    return () => {
      window.removeEventListener("resize", follow);
      cancelAnimationFrame(frame);
    };
  }, [shown, pane, key, width]);

  function remember(): void {
    requestAnimationFrame(
      () => pane.current && localStorage.setItem(key, String(Math.round(pane.current.getSize().inPixels))),
    );
  }

  const narrow = side && (
    <Panel
      id={`${id}-side`}
      panelRef={pane}
      defaultSize={widthNow(key, width)}
      minSize={Math.round(width * 0.72)}
      maxSize="55%"
      groupResizeBehavior="preserve-pixel-size"
    >
      {side}
    </Panel>
  );
  const divider = side && <Separator className="divider" aria-label="Resize the pane" />;
  return (
    <Group onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && remember()}>
      {at === "start" && narrow}
      {at === "start" && divider}
      <Panel id={`${id}-main`} minSize={300}>
        {children}
      </Panel>
      {at === "end" && divider}
      {at === "end" && narrow}
    </Group>
  );
}
