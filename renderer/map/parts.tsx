import { BaseEdge, type Edge, type EdgeProps, Handle, type Node, type NodeProps, Position } from "@xyflow/react";
import { Spline } from "lucide-react";
import type { ReactElement } from "react";
import type { MapLink, MapNode } from "../../core/map/graph";
import { IconButton } from "../controls/button";
import { classes } from "../controls/classes";
import { Popover } from "../controls/popover";
import { ProblemMark } from "../forms/problems";
import { useDraft } from "../stores/draft";
import { detailOf, LINES, type Line, lineOf, NODE_LOOKS, pathOf, titleOf } from "./looks";
import { NodeLinks } from "./node-links";

export type FlowNode = Node<{ node: MapNode; lit: boolean; onOpen(node: MapNode): void; onFocus(id: string): void }>;
export type FlowEdge = Edge<{ link: MapLink; path: string; lit: boolean; chosen: boolean }>;

export function NodeView({ data: { node, lit, onOpen, onFocus } }: NodeProps<FlowNode>): ReactElement {
  const { label, icon: Icon, tone } = NODE_LOOKS[node.kind];
  const detail = useDraft((bot) => detailOf(bot, node));
  const title = titleOf(node);
  const path = pathOf(node);
  return (
    <div className={classes("map-node", tone, `map-${node.kind}`, lit && "lit")}>
      <Handle type="target" position={Position.Left} isConnectableStart={false} />
      <button
        type="button"
        className="row grow"
        aria-label={`${label} ${title}`}
        aria-current={lit ? "step" : undefined}
        title={`${title}: ${detail}`}
        onClick={() => onOpen(node)}
        onFocus={({ currentTarget }) => currentTarget.matches(":focus-visible") && onFocus(node.id)}
      >
        <Icon className="toned" />
        <span className="grow">
          <strong className="clip">{title}</strong>
          <span className="clip soft map-detail">{detail}</span>
        </span>
        {path && <ProblemMark path={path} />}
      </button>
      {node.kind !== "group" && (
        <Popover label={`Links of ${title}`} trigger={<IconButton small icon={Spline} label={`Links of ${title}`} />}>
          <NodeLinks node={node} />
        </Popover>
      )}
      <Handle type="source" position={Position.Right} isConnectableEnd={false} title="Drag to make a link" />
    </div>
  );
}

export function EdgeView({ data }: EdgeProps<FlowEdge>): ReactElement | null {
  if (!data) return null;
  const { link, path, lit, chosen } = data;
  const line = lineOf(link.kind);
  const colour = lit ? "tried" : line;
  return (
    <g className={classes("map-link", LINES[colour].tone, (lit || chosen) && "strong")}>
      <BaseEdge path={path} strokeDasharray={LINES[line].dashes} markerEnd={`url(#arrow-${colour})`} />
    </g>
  );
}

/** One arrow head for each kind of line, since a marker cannot take the colour of its path. */
export function Arrows(): ReactElement {
  return (
    <svg className="map-arrows" aria-hidden="true">
      {Object.entries(LINES).map(([line, { tone }]) => (
        <marker
          key={line}
          id={`arrow-${line}`}
          className={tone}
          markerUnits="userSpaceOnUse"
          markerWidth={7}
          markerHeight={7}
          refX={7}
          refY={3.5}
          orient="auto"
        >
          <path d="M0,0 L7,3.5 L0,7 z" />
        </marker>
      ))}
    </svg>
  );
}

export function Legend(): ReactElement {
  return (
    <ul className="row wrap map-legend small" aria-label="Legend">
      {(["source", "context", "listener", "notifier"] as const).map((kind) => {
        const { label, icon: Icon, tone } = NODE_LOOKS[kind];
        return (
          <li key={kind} className={tone}>
            <Icon className="toned" />
            {label}
          </li>
        );
      })}
      {(Object.keys(LINES) as Line[]).map((line) => (
        <li key={line}>
          <svg className={classes("map-link", LINES[line].tone, line === "tried" && "strong")} aria-hidden="true">
            <path d="M0,4 H21" strokeDasharray={LINES[line].dashes} />
          </svg>
          {LINES[line].label}
        </li>
      ))}
    </ul>
  );
}
