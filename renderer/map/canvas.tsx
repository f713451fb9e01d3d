import { type Connection, ReactFlow, useReactFlow } from "@xyflow/react";
import { Maximize, Trash2, ZoomIn, ZoomOut } from "lucide-react";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import type { Graph, MapLink, MapNode } from "../../core/map/graph";
import { describeLink, isRemovable } from "../../core/map/links";
import { Button, IconButton } from "../controls/button";
import { useCamera } from "./camera";
import { layOut, shapeOf } from "./layout";
import { drawLink, dropLink } from "./map-edits";
import { Arrows, EdgeView, type FlowEdge, type FlowNode, NodeView } from "./parts";
import "@xyflow/react/base.css";

const NODE_TYPES = { part: NodeView };
const EDGE_TYPES = { link: EdgeView };

export interface CanvasProps {
  view: Graph;
  /** The picture is framed anew when this changes. An edit leaves it where it is. */
  framing: string;
  /** The ids on the path of the last tried message, its first listener first. */
  trail: ReadonlySet<string>;
  onOpen(node: MapNode): void;
}

function ChosenLink({ link }: { link: MapLink }): ReactElement {
  const remove = useRef<HTMLButtonElement>(null);
  useEffect(() => remove.current?.focus(), []);
  return (
    <div className="overlay row map-chosen" role="status">
      <span className="clip">{describeLink(link)}</span>
      {isRemovable(link) && (
        <Button
          ref={remove}
          small
          icon={Trash2}
          onClick={() => dropLink(link)}
          onKeyDown={({ key }) => (key === "Delete" || key === "Backspace") && dropLink(link)}
        >
          Remove the link
        </Button>
      )}
    </div>
  );
}

export function Canvas({ view, framing, trail, onOpen }: CanvasProps): ReactElement {
  const flow = useReactFlow();
  const element = useRef<HTMLDivElement>(null);
  const shape = useMemo(() => shapeOf(view), [view]);
  const layout = useMemo(() => layOut(shape), [shape]);
  const camera = useCamera(element, layout);
  const [ready, setReady] = useState(false);
  const [chosenId, setChosenId] = useState<string>();
  const chosen = view.links.find(({ id }) => id === chosenId);
  const [tried] = trail;
  const drawnTo = useRef<string>(undefined);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `framing` says when to frame
  useEffect(() => void (ready && camera.frame()), [ready, camera, framing]);
  useEffect(() => void (ready && tried && camera.reveal(tried)), [ready, camera, tried]);

  useEffect(() => {
    const reframe = (): void => camera.frame();
    window.addEventListener("resize", reframe);
    return () => window.removeEventListener("resize", reframe);
  }, [camera]);

  // A new link can move the node that is being worked on.
  // biome-ignore lint/correctness/useExhaustiveDependencies: `layout` says when it may have moved
  useEffect(() => {
    const linking = element.current?.querySelector<HTMLElement>(".react-flow__node:has([aria-expanded=true])");
    const id = linking?.dataset.id ?? drawnTo.current;
    drawnTo.current = undefined;
    if (id) camera.reveal(id);
  }, [camera, layout]);

  const nodes = useMemo(() => {
    const placed = view.nodes.map((node): FlowNode => {
      const { x = 0, y = 0, width, height } = layout.boxes.get(node.id) ?? {};
      const data = { node, lit: trail.has(node.id), onOpen, onFocus: camera.reveal };
      // Without `measured`, a node that is given anew loses its handles, and its links blink.
      return { id: node.id, type: "part", position: { x, y }, width, height, measured: { width, height }, data };
    });
    // The Tab key then goes down one column after another.
    return placed.sort((a, b) => a.position.x - b.position.x || a.position.y - b.position.y);
  }, [view, layout, trail, onOpen, camera]);

  const edges = useMemo(() => {
    const drawn = view.links.map((link): FlowEdge => {
      const { id, from, to } = link;
      const data = { link, path: layout.paths.get(id) ?? "", lit: trail.has(id), chosen: id === chosenId };
      return { id, type: "link", source: from.id, target: to.id, ariaLabel: describeLink(link), data };
    });
    return drawn.sort((a, b) => Number(a.data?.lit) - Number(b.data?.lit));
  }, [view, layout, trail, chosenId]);

  function connect({ source, target }: Connection): void {
    const [from, to] = [source, target].map((id) => view.nodes.find((node) => node.id === id));
    drawnTo.current = target;
    if (from && to && from !== to) drawLink(from, to);
  }

  return (
    <div ref={element} className="map-canvas">
      <Arrows />
      <ReactFlow
        aria-label="The bot as a graph"
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        nodesDraggable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        disableKeyboardA11y
        deleteKeyCode={null}
        selectionKeyCode={null}
        panActivationKeyCode={null}
        connectOnClick={false}
        zoomOnDoubleClick={false}
        panOnScroll
        attributionPosition="bottom-left"
        minZoom={0.1}
        maxZoom={1.6}
        onInit={() => setReady(true)}
        onConnect={connect}
        onEdgeClick={(_, { id }) => setChosenId(id)}
        onPaneClick={() => setChosenId(undefined)}
      />
      {chosen && <ChosenLink key={chosen.id} link={chosen} />}
      <div className="overlay map-zoom">
        <IconButton small icon={ZoomIn} label="Zoom in" onClick={() => void flow.zoomIn()} />
        <IconButton small icon={ZoomOut} label="Zoom out" onClick={() => void flow.zoomOut()} />
        <IconButton small icon={Maximize} label="Show all of it" onClick={() => camera.frame(true)} />
      </div>
    </div>
  );
}
