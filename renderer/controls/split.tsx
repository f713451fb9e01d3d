import type { ReactElement, ReactNode } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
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

/** A narrow pane beside a wide one, with a divider that can be dragged or moved by keyboard. */
export function Split({ id, side, at = "start", width = 248, children }: SplitProps): ReactElement {
  const key = `width/${id}`;
  // A small window gives its side panes less, until the person says otherwise.
  const usual = Math.round(width * Math.min(1, Math.max(0.8, window.innerWidth / 1360)));
  const narrow = side && (
    <Panel
      id={`${id}-side`}
      defaultSize={Number(localStorage.getItem(key)) || usual}
      minSize={Math.round(width * 0.72)}
      maxSize="55%"
      groupResizeBehavior="preserve-pixel-size"
      onResize={({ inPixels }, _, before) => before && localStorage.setItem(key, String(Math.round(inPixels)))}
    >
      {side}
    </Panel>
  );
  const divider = side && <Separator className="divider" aria-label="Resize the pane" />;
  return (
    <Group>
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
