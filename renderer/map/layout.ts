import { Graph as DagreGraph, layout, type Point } from "@dagrejs/dagre";
import type { Graph } from "../../core/map/graph";

const NODE_HEIGHT = 44;
const ROW_WIDTH = 184;
const OTHER_WIDTH = 152;
const GAP = 10;
/** How far below the middle of a node the links that run backwards meet it, to keep clear of the others. */
const BACK_OFFSET = 11;
const ROOT = "root";

export interface Box extends Point {
  width: number;
  height: number;
}

export interface Layout {
  width: number;
  height: number;
  boxes: Map<string, Box>;
  /** SVG paths, by link. */
  paths: Map<string, string>;
}

/** All that decides a layout, as a text: while that stays the same, so does the picture. */
export function shapeOf({ nodes, links }: Graph): string {
  const shape: Shape = {
    nodes: nodes.map(({ id, kind }) => ({ id, isRow: kind === "listener" || kind === "group" })),
    links: links.map(({ id, from, to }) => ({ id, from: from.id, to: to.id })),
  };
  return JSON.stringify(shape);
}

interface Shape {
  nodes: Array<{ id: string; isRow: boolean }>;
  links: Array<{ id: string; from: string; to: string }>;
}

/** Level at both ends and wherever it passes a column, so that it goes between the nodes and not over them. */
function pathOf(from: Box, to: Box, bends: Point[], columns: Box[]): string {
  const forwards = from.x < to.x;
  const y = (box: Box): number => box.y + box.height / 2 + (forwards ? 0 : BACK_OFFSET);
  const passes = bends.flatMap((bend) => {
    const column = columns.find(({ x, width }) => Math.abs(x + width / 2 - bend.x) < 1);
    const sides = column ? [column.x, column.x + column.width] : [];
    return (forwards ? sides : sides.reverse()).map((x) => ({ x, y: bend.y }));
  });
  const start = { x: forwards ? from.x + from.width : from.x, y: y(from) };
  const points = [start, ...passes, { x: forwards ? to.x : to.x + to.width, y: y(to) }];
  const curves = points.slice(1).map((point, i) => {
    const last = points[i] ?? start;
    const middle = (last.x + point.x) / 2;
    return `C${middle},${last.y} ${middle},${point.y} ${point.x},${point.y}`;
  });
  return `M${start.x},${start.y} ${curves.join(" ")}`;
}

function widthOf({ isRow }: Shape["nodes"][number]): number {
  return isRow ? ROW_WIDTH : OTHER_WIDTH;
}

function sizeOf(boxes: Iterable<Box>): Pick<Layout, "width" | "height"> {
  const all = [...boxes];
  return {
    width: Math.max(0, ...all.map(({ x, width }) => x + width)),
    height: Math.max(0, ...all.map(({ y, height }) => y + height)),
  };
}

function layOutLinked({ nodes, links }: Shape): Pick<Layout, "boxes" | "paths"> {
  const graph = new DagreGraph({ multigraph: true });
  graph.setGraph({ rankdir: "LR", nodesep: GAP, edgesep: 10, ranksep: 48 });
  graph.setNode(ROOT, { width: 0, height: 0 });
  const reached = new Set(links.map(({ to }) => to));
  for (const node of nodes) {
    graph.setNode(node.id, { width: widthOf(node), height: NODE_HEIGHT });
    // An unseen root puts a listener that nothing leads to in the column of the others.
    if (!reached.has(node.id)) graph.setEdge(ROOT, node.id, { minlen: node.isRow ? 2 : 1, weight: 1 }, node.id);
  }
  for (const { id, from, to } of links) graph.setEdge(from, to, { weight: 2 }, id);
  layout(graph);

  const centres = nodes.map(({ id }) => ({ id, ...(graph.node(id) as Box) }));
  const left = Math.min(...centres.map(({ x, width }) => x - width / 2));
  const bottom = Math.max(...centres.map(({ y }) => y + NODE_HEIGHT / 2));
  // Dagre is as likely to give the picture upside down, with what comes first in the bot at the bottom.
  const rows = centres.filter((_, i) => nodes[i]?.isRow);
  const isUpsideDown = rows.reduce((sum, { y }, i) => sum + y * (i - (rows.length - 1) / 2), 0) < 0;
  const moved = ({ x, y }: Point): Point => ({ x: x - left, y: isUpsideDown ? bottom - y : y });
  const boxes = new Map<string, Box>();
  for (const { id, x, y, width, height } of centres)
    boxes.set(id, { x: x - width / 2 - left, y: moved({ x, y }).y - height / 2, width, height });
  const columns = [...boxes.values()].sort((a, b) => b.width - a.width);
  const paths = new Map<string, string>();
  for (const { id, from, to } of links) {
    const [start, end] = [boxes.get(from), boxes.get(to)];
    const points: Point[] = graph.edge(from, to, id).points ?? [];
    if (start && end) paths.set(id, pathOf(start, end, points.slice(1, -1).map(moved), columns));
  }
  return { boxes, paths };
}

/** Lays out what `shapeOf` gave, from left to right. What has no link stands in a grid below. */
export function layOut(shape: string): Layout {
  const { nodes, links }: Shape = JSON.parse(shape);
  const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
  const { boxes, paths } = layOutLinked({ nodes: nodes.filter(({ id }) => linked.has(id)), links });
  const above = sizeOf(boxes.values());
  const cell = ROW_WIDTH + 2 * GAP;
  const across = Math.max(2, Math.round(above.width / cell));
  const top = above.height && above.height + 3 * GAP;
  for (const [i, { id }] of nodes.filter((node) => !linked.has(node.id)).entries()) {
    const y = top + Math.floor(i / across) * (NODE_HEIGHT + GAP);
    boxes.set(id, { x: (i % across) * cell, y, width: ROW_WIDTH, height: NODE_HEIGHT });
  }
  return { ...sizeOf(boxes.values()), boxes, paths };
}
