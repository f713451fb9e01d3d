import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type DragEvent,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from "react";
import { classes } from "./classes";
import "./layout.css";

const HEADING_HEIGHT = 28;

export type ListRow<Item> = { key: string; item: Item } | { key: string; heading: string };

export interface ListProps<Item> {
  label: string;
  rows: ReadonlyArray<ListRow<Item>>;
  selected: string | undefined;
  onSelect(key: string, item: Item): void;
  /** What a row shows. It must hold no controls. */
  children(item: Item): ReactNode;
  rowHeight?: number;
  /** The Delete key. */
  onDelete?(item: Item): void;
  /** A row was dragged onto another, or moved with Alt and an arrow key. */
  onMove?(item: Item, onto: Item): void;
}

/** The list beside an editor: any length, one row selected, worked by the arrow keys. */
export function List<Item>({
  label,
  rows,
  selected,
  onSelect,
  children,
  rowHeight = 30,
  onDelete,
  onMove,
}: ListProps<Item>): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [drag, setDrag] = useState<{ from: number; over?: number }>();
  const itemAt = (index: number) => {
    const row = rows[index];
    return row && "item" in row ? row : undefined;
  };
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (itemAt(index) ? rowHeight : HEADING_HEIGHT),
    overscan: 6,
  });
  const current = rows.findIndex((row) => "item" in row && row.key === selected);
  const headings = rows.flatMap((row, index) => ("heading" in row ? index : [])).join();

  // biome-ignore lint/correctness/useExhaustiveDependencies: where the headings are decides every row's offset
  useEffect(() => virtual.measure(), [virtual, headings]);
  useEffect(() => {
    if (current >= 0) virtual.scrollToIndex(current);
  }, [virtual, current]);

  /** The first row from `index` on, in that direction, that is not a heading. */
  function seek(index: number, step: 1 | -1): ReturnType<typeof itemAt> {
    return itemAt(index) ?? (rows[index] ? seek(index + step, step) : undefined);
  }

  function press(event: KeyboardEvent): void {
    const here = itemAt(current);
    const moves: Record<string, [number, 1 | -1] | undefined> = {
      ArrowDown: [current + 1, 1],
      ArrowUp: [current - 1, -1],
      PageDown: [Math.min(current + 10, rows.length - 1), -1],
      PageUp: [Math.max(current - 10, 0), 1],
      Home: [0, 1],
      End: [rows.length - 1, -1],
    };
    const move = moves[event.key];
    const next = move && seek(...move);
    if (move) event.preventDefault();
    if (next && here && event.altKey) onMove?.(here.item, next.item);
    else if (next) onSelect(next.key, next.item);
    else if (here && (event.key === "Delete" || event.key === "Backspace")) onDelete?.(here.item);
  }

  function dragging(index: number, item: Item) {
    const dragged = drag && itemAt(drag.from);
    return {
      draggable: true,
      onDragStart: () => setDrag({ from: index }),
      onDragEnd: () => setDrag(undefined),
      onDrop: () => dragged && onMove?.(dragged.item, item),
      onDragOver(event: DragEvent): void {
        if (!drag) return;
        event.preventDefault();
        if (drag.over !== index) setDrag({ ...drag, over: index });
      },
    };
  }

  const shown = virtual.getVirtualItems();
  return (
    <div
      ref={scroller}
      className="list"
      role="listbox"
      aria-label={label}
      aria-activedescendant={shown.some(({ index }) => index === current) ? `${id}-${current}` : undefined}
      tabIndex={0}
      onKeyDown={press}
    >
      <div className="list-rows" style={{ height: virtual.getTotalSize() }}>
        {shown.map(({ index, start, size }) => {
          const row = rows[index];
          const style = { height: size, translate: `0 ${start}px` };
          if (!row) return null;
          if ("heading" in row) {
            return (
              <div key={index} className="list-heading" style={style} aria-hidden>
                <span className="clip">{row.heading}</span>
              </div>
            );
          }
          const drop =
            drag?.over === index && drag.from !== index && (drag.from > index ? "drop-before" : "drop-after");
          return (
            // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the list holds the focus and takes the keys
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === current}
              className={classes("list-row", drop)}
              style={style}
              onClick={() => onSelect(row.key, row.item)}
              {...(onMove && dragging(index, row.item))}
            >
              {children(row.item)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
