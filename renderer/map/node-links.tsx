import { X } from "lucide-react";
import { type ReactElement, useMemo, useRef } from "react";
import type { Bot } from "../../core/bot/schema";
import { BUILTIN_CONTEXTS } from "../../core/contexts/conditions";
import { distinct, type Graph, graphOf, type MapNode, nodeOf } from "../../core/map/graph";
import { describeLink, isRemovable, linksBetween } from "../../core/map/links";
import { AddButton, IconButton } from "../controls/button";
import { type Choice, Picker } from "../controls/picker";
import { useDraft } from "../stores/draft";
import { NODE_LOOKS, titleOf } from "./looks";
import { dropLink, makeLink } from "./map-edits";

const MOST_LISTED = 40;

/** Every link that the node could have and has not, to whatever is in the bot, drawn or not. */
function choicesFor(bot: Bot, { nodes, links }: Graph, node: MapNode): Choice[] {
  const have = new Set(links.map(({ id }) => id));
  const others = distinct([...nodes, ...BUILTIN_CONTEXTS.map(({ name }) => nodeOf("context", name))]);
  return others.flatMap((other) =>
    [...linksBetween(bot, other, node), ...linksBetween(bot, node, other)]
      .filter(({ id }) => !have.has(id))
      .map((link) => {
        const { label, icon } = NODE_LOOKS[other.kind];
        return { label: describeLink(link), icon, group: `${label}s`, pick: () => makeLink(link) };
      }),
  );
}

/** The links of one node in words, to add and remove without a mouse. */
export function NodeLinks({ node }: { node: MapNode }): ReactElement {
  const bot = useDraft((draft) => draft);
  const graph = useMemo(() => graphOf(bot), [bot]);
  const links = graph.links.filter(({ from, to }) => from.id === node.id || to.id === node.id);
  const add = useRef<HTMLButtonElement>(null);
  return (
    <>
      <h3 className="clip">Links of {titleOf(node)}</h3>
      {node.kind !== "webhook" && (
        <Picker
          label="Find a link to add"
          choices={() => choicesFor(bot, graph, node)}
          trigger={<AddButton ref={add}>Add a link</AddButton>}
        />
      )}
      {links.length === 0 && <p className="soft">None yet.</p>}
      <ul className="map-links">
        {links.slice(0, MOST_LISTED).map((link) => (
          <li key={link.id} className="row">
            <span className="grow said">{describeLink(link)}</span>
            {isRemovable(link) && (
              <IconButton
                small
                icon={X}
                label={`Remove “${describeLink(link)}”`}
                onClick={() => {
                  add.current?.focus();
                  dropLink(link);
                }}
              />
            )}
          </li>
        ))}
      </ul>
      {links.length > MOST_LISTED && (
        <p className="soft small">And {links.length - MOST_LISTED} more. Search the map for it to see them.</p>
      )}
    </>
  );
}
