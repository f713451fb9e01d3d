import {
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  PointerSensor,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import { type ReactElement, useMemo, useState } from "react";
import { createPortal } from "react-dom";
import { Problems } from "../forms/problems";
import { CallDataHere } from "../forms/variables";
import type { ListenerProps } from "../listeners/listener-editor";
import { useCallData } from "../try/call-data";
import { StepList } from "./step-list";
import { EditorHere, stepsEditor } from "./steps-editor";
import "./steps.css";

const DRAG_STARTS = { activationConstraint: { distance: 4 } };
const SPOKEN = { screenReaderInstructions: { draggable: "Press the up and down arrow keys to move this action." } };

/** Gaps are told apart by their height on the screen alone, since nested ones are nearly as wide as the rest. */
const nearestGap: CollisionDetection = ({ droppableContainers, droppableRects, pointerCoordinates }) =>
  droppableContainers
    .map(({ id }) => ({
      id,
      data: { value: Math.abs((droppableRects.get(id)?.top ?? Infinity) - (pointerCoordinates?.y ?? 0)) },
    }))
    .sort((a, b) => a.data.value - b.data.value);

/** A listener's actions, as a stack of cards that can be dragged and nested. */
export function Steps({ listener, index }: ListenerProps): ReactElement {
  const editor = useMemo(() => stepsEditor(listener, index), [listener, index]);
  const sensors = useSensors(useSensor(PointerSensor, DRAG_STARTS));
  const data = useCallData(listener.notifier);
  const [dragged, setDragged] = useState<string>();

  function drop({ active, over }: DragEndEvent): void {
    setDragged(undefined);
    if (over) editor.move(active.data.current?.address, over.data.current?.address);
  }

  return (
    <EditorHere value={editor}>
      <DndContext
        sensors={sensors}
        accessibility={SPOKEN}
        collisionDetection={nearestGap}
        onDragStart={({ active }) => setDragged(active.data.current?.summary)}
        onDragCancel={() => setDragged(undefined)}
        onDragEnd={drop}
      >
        <CallDataHere value={data}>
          <StepList address={[]} steps={listener.do ?? []} />
        </CallDataHere>
        {createPortal(
          <DragOverlay dropAnimation={null}>
            {dragged && <div className="overlay step-ghost clip">{dragged}</div>}
          </DragOverlay>,
          document.body,
        )}
      </DndContext>
      <Problems path={["listeners", index, "do"]} exactly />
    </EditorHere>
  );
}
