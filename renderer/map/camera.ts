import { useReactFlow } from "@xyflow/react";
import { type RefObject, useMemo, useRef } from "react";
import type { Layout } from "./layout";

const MARGIN = 20;
/** Smaller than this, names cannot be read, and scrolling is the lesser evil. */
const LEGIBLE = 0.7;

export interface Camera {
  /** Shows as much as stays legible, from the top left, or else `all` of it. */
  frame(all?: boolean): void;
  /** Brings a node into the middle, unless it is in sight. */
  reveal(id: string): void;
}

export function useCamera(canvas: RefObject<HTMLElement | null>, layout: Layout): Camera {
  const flow = useReactFlow();
  const latest = useRef(layout);
  latest.current = layout;

  return useMemo(() => {
    const room = () => ({ width: canvas.current?.clientWidth ?? 0, height: canvas.current?.clientHeight ?? 0 });
    return {
      frame(all) {
        const { width, height } = latest.current;
        const { width: across, height: down } = room();
        const fits = Math.min((across - 2 * MARGIN) / width, (down - 2 * MARGIN) / height, 1);
        const zoom = Math.max(fits, all ? 0.1 : LEGIBLE);
        const [x, y] = [across - width * zoom, down - height * zoom];
        void flow.setViewport({ zoom, x: Math.max(MARGIN, x / 2), y: Math.max(MARGIN, y / 2) });
      },
      reveal(id) {
        const box = latest.current.boxes.get(id);
        if (!box) return;
        const { x, y, zoom } = flow.getViewport();
        const { width, height } = room();
        const along = (offset: number, start: number, size: number, space: number): number => {
          const seen = offset + start * zoom >= 0 && offset + (start + size) * zoom <= space;
          return seen ? offset : space / 2 - (start + size / 2) * zoom;
        };
        void flow.setViewport({ zoom, x: along(x, box.x, box.width, width), y: along(y, box.y, box.height, height) });
      },
    };
  }, [flow, canvas]);
}
