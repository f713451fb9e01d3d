import { TRIGGERS } from "../triggers/registry";
import { distinct, type Graph, linkOf, type MapLink, type MapNode, nodeOf } from "./graph";

/** More than this is neither legible nor quick to lay out. */
const MOST = { rows: 30, others: 50, links: 160 };

/** The part of a bot that is asked for. A search wins over a group. */
export interface Scope {
  search?: string;
  /** Empty for the listeners that are in none. */
  group?: string;
  page?: number;
}

export interface View extends Graph {
  /** Its rows are listeners or groups. `first` counts from 0. */
  rows: { kind: "listener" | "group"; first: number; shown: number; total: number };
  page: number;
  pages: number;
  /** How many contexts, sources and notifiers there was no room for. */
  leftOut: number;
}

function groupOf({ listener }: MapNode): string {
  return listener?.group ?? "";
}

function matcherOf(search: string): (node: MapNode) => boolean {
  const words = search.toLowerCase().split(/\s+/);
  return ({ name, listener }) => {
    const texts = listener ? [listener.group, ...TRIGGERS.flatMap((trigger) => trigger.items(listener))] : [];
    const text = [name, ...texts].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  };
}

/** The listeners that match and those linked to something else that does, and that something. */
function found({ nodes, links }: Graph, search: string): { rows: MapNode[]; wanted: MapNode[] } {
  const matches = nodes.filter(matcherOf(search));
  const wanted = matches.filter(({ listener }) => !listener);
  const ids = new Set(wanted.map(({ id }) => id));
  // A queue or the webhook gets to its listeners by way of notifiers.
  for (const { from, to } of links) if (ids.has(from.id) && to.kind === "notifier") ids.add(to.id);
  const linked = links.flatMap(({ from, to }) => (ids.has(from.id) ? to : ids.has(to.id) ? from : []));
  const all = distinct([...matches, ...linked]).filter(({ listener }) => listener);
  const exact = ({ name }: MapNode): number => Number(name.toLowerCase() === search.toLowerCase());
  return { rows: all.sort((a, b) => exact(b) - exact(a)), wanted };
}

function groupsOf(listeners: MapNode[]): MapNode[] {
  const counts = new Map<string, number>();
  for (const node of listeners) counts.set(groupOf(node), (counts.get(groupOf(node)) ?? 0) + 1);
  return [...counts].map(([name, count]) => ({ ...nodeOf("group", name), count }));
}

function rowsOf(graph: Graph, { search = "", group }: Scope): { rows: MapNode[]; wanted: MapNode[] } {
  if (search.trim()) return found(graph, search.trim());
  const listeners = graph.nodes.filter(({ listener }) => listener);
  if (group !== undefined) return { rows: listeners.filter((node) => groupOf(node) === group), wanted: [] };
  const groups = listeners.length > MOST.rows ? groupsOf(listeners) : [];
  return { rows: groups.length > 1 ? groups : listeners, wanted: graph.nodes.filter(({ listener }) => !listener) };
}

/** The links of the listeners that are drawn, alone or within a group, and those that touch no listener. */
function linksOfRows({ links }: Graph, rows: ReadonlyMap<string, MapNode>): MapLink[] {
  const groups = new Map([...rows.values()].flatMap((row) => (row.kind === "group" ? [[row.name, row]] : [])));
  const drawnAs = (node: MapNode): MapNode | undefined =>
    node.listener ? (rows.get(node.id) ?? groups.get(groupOf(node))) : node;
  return distinct(
    links.flatMap((link) => {
      const [from, to] = [drawnAs(link.from), drawnAs(link.to)];
      return from && to ? linkOf(link.kind, from, to) : [];
    }),
  );
}

/** Takes nodes in order, each with its links to what is taken already, for as long as there is room. */
function fill(rows: MapNode[], others: MapNode[], links: MapLink[]): Graph {
  const linksAt = new Map<string, MapLink[]>();
  for (const link of links)
    for (const { id } of [link.from, link.to]) if (!linksAt.get(id)?.push(link)) linksAt.set(id, [link]);
  const taken = new Set(rows.map(({ id }) => id));
  const graph: Graph = { nodes: [...rows], links: [] };
  for (const node of others) {
    if (graph.nodes.length >= rows.length + MOST.others) break;
    const own = linksAt.get(node.id)?.filter(({ from, to }) => taken.has(from.id) || taken.has(to.id)) ?? [];
    if (graph.links.length + own.length > MOST.links) continue;
    taken.add(node.id);
    graph.nodes.push(node);
    graph.links.push(...own);
  }
  return graph;
}

/**
 * As much of a graph as can be read at once: all of a small one; a large one by its groups, or by the page. The
 * listeners whose node ids are `pinned` are always drawn, and alone.
 */
export function viewOf(graph: Graph, scope: Scope, pinned: ReadonlySet<string> = new Set()): View {
  const { rows: all, wanted } = rowsOf(graph, scope);
  const pages = Math.max(1, Math.ceil(all.length / MOST.rows));
  const page = Math.min(Math.max(scope.page ?? 0, 0), pages - 1);
  const onPage = all.slice(page * MOST.rows, (page + 1) * MOST.rows);
  const pins = graph.nodes.filter(({ id, listener }) => listener && pinned.has(id)).slice(0, MOST.rows);
  const rows = distinct([...onPage, ...pins]);
  const byId = new Map(rows.map((row) => [row.id, row]));
  const links = linksOfRows(graph, byId);

  const nextTo = (nodes: MapNode[]): MapNode[] => {
    const ids = new Set(nodes.map(({ id }) => id));
    return links.flatMap(({ from, to }) => (ids.has(from.id) ? to : ids.has(to.id) ? from : []));
  };
  const near = nextTo(rows);
  const callers = nextTo(near).filter(({ kind }) => kind === "queue" || kind === "webhook");
  const sought = scope.search?.trim() ? wanted.slice(0, MOST.others / 2) : [];
  const others = distinct([...nextTo(pins), ...sought, ...near, ...callers, ...wanted]);
  const drawn = fill(rows, others, links);
  const kind = all[0]?.kind === "group" ? "group" : "listener";
  return {
    ...drawn,
    rows: { kind, first: page * MOST.rows, shown: onPage.length, total: all.length },
    page,
    pages,
    leftOut: rows.length + others.length - drawn.nodes.length,
  };
}
