import { ReactFlowProvider } from "@xyflow/react";
import { ArrowLeft, ChevronLeft, ChevronRight, Plus, SearchX, Waypoints } from "lucide-react";
import { type ReactElement, useDeferredValue, useEffect, useMemo, useState } from "react";
import type { TrialTurn } from "../../core/api/trial";
import { counted } from "../../core/counted";
import { graphOf, type MapNode } from "../../core/map/graph";
import { trailOf } from "../../core/map/trail";
import { type Scope, type View, viewOf } from "../../core/map/view";
import { Button, IconButton } from "../controls/button";
import { SearchInput } from "../controls/input";
import { Empty, Pane, PaneTitle } from "../controls/layout";
import { newListener } from "../listeners/listener-edits";
import { useDraft } from "../stores/draft";
import { goTo, useSelected } from "../stores/navigation";
import { useTrial } from "../try/trial";
import { Canvas } from "./canvas";
import { openEditor } from "./map-edits";
import { Legend } from "./parts";
import "./map.css";

/** How long a search must stay unchanged before the map is laid out for it. */
const SETTLE = 200;

/** The scope is what is selected on this screen, so it is still there on coming back from an editor. */
function show(scope: Scope): void {
  goTo("map", JSON.stringify(scope));
}

function open(node: MapNode): void {
  if (node.kind === "group") show({ group: node.name });
  else openEditor(node);
}

function Search({ search }: { search: string }): ReactElement {
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => {
      show({ search: typed });
      setTyped(undefined);
    }, SETTLE);
    return () => clearTimeout(timer);
  }, [typed]);
  return <SearchInput label="Search the map" value={typed ?? search} onChange={setTyped} />;
}

function describeView({ rows: { kind, first, shown, total }, pages, leftOut }: View, { group }: Scope): string {
  const range = pages > 1 ? `${first + 1}–${first + shown} of ` : "";
  const within = group === undefined ? "" : ` in ${group || "no group"}`;
  const rest = leftOut > 0 ? ` Search to find the ${counted(leftOut, "other part")}.` : "";
  return `${range}${counted(total, kind)}${within}.${kind === "group" ? " Click one to open it." : ""}${rest}`;
}

/** Says which part of the bot is drawn, and leads to the rest. */
function ScopeBar({ view, scope }: { view: View; scope: Scope }): ReactElement {
  const { page, pages, rows, leftOut } = view;
  const isNarrowed = scope.group !== undefined || Boolean(scope.search);
  const isWhole = !isNarrowed && pages === 1 && rows.kind === "listener" && leftOut === 0;
  const turn = (by: number) => () => show({ ...scope, page: page + by });
  return (
    <div className="row map-bar small">
      {isNarrowed && (
        <Button look="quiet" small icon={ArrowLeft} onClick={() => show({})}>
          The whole bot
        </Button>
      )}
      <p className="grow soft" role="status">
        {isWhole ? "Click a part to edit it. Drag from its dot to another to link them." : describeView(view, scope)}
      </p>
      {pages > 1 && (
        <>
          <IconButton small icon={ChevronLeft} label="Previous page" disabled={page === 0} onClick={turn(-1)} />
          <IconButton small icon={ChevronRight} label="Next page" disabled={page === pages - 1} onClick={turn(1)} />
        </>
      )}
    </div>
  );
}

export function MapScreen(): ReactElement {
  const bot = useDeferredValue(useDraft((draft) => draft));
  const selected = useSelected("map") ?? "{}";
  const turn = useDeferredValue(useTrial(({ exchanges }) => exchanges.findLast((exchange) => exchange.turn)?.turn));
  const scope: Scope = useMemo(() => JSON.parse(selected), [selected]);
  const graph = useMemo(() => graphOf(bot), [bot]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a link made after the try was not on its path
  const trail = useMemo(() => (turn ? trailOf(graph, turn) : new Set<string>()), [turn]);
  // What was tried before a search or a turn of the page is not pinned to it.
  const [before, setBefore] = useState<{ selected: string; turn?: TrialTurn }>({ selected });
  if (before.selected !== selected) setBefore({ selected, turn });
  const pinned = before.selected === selected && before.turn !== turn ? trail : undefined;
  const view = useMemo(() => viewOf(graph, scope, pinned), [graph, scope, pinned]);

  if (bot.listeners.length === 0) {
    return (
      <Empty icon={Waypoints} text="The map shows how listeners, contexts, sources and notifiers lead to one another.">
        <Button look="primary" icon={Plus} onClick={() => newListener()}>
          Make a listener
        </Button>
      </Empty>
    );
  }
  const head = (
    <>
      <PaneTitle>Map</PaneTitle>
      <div className="row map-search">
        <Search search={scope.search ?? ""} />
      </div>
    </>
  );
  return (
    <Pane label="Map" head={head}>
      <ScopeBar view={view} scope={scope} />
      {view.nodes.length === 0 ? (
        <Empty icon={SearchX} text="Nothing in this bot has that in its name, its group or its phrases." />
      ) : (
        <ReactFlowProvider>
          <Canvas view={view} framing={selected} trail={trail} onOpen={open} />
        </ReactFlowProvider>
      )}
      <Legend />
    </Pane>
  );
}
