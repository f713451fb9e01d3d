import { type ReactElement, useState } from "react";
import { valueInWords } from "../../core/value-in-words";
import { useQuery } from "../api/use-query";
import { Chip } from "../controls/chip";
import { Input } from "../controls/input";
import { Callout, Section } from "../controls/layout";
import { MarkedText } from "../controls/marked-text";
import { UseChips, useUsesOf } from "../forms/uses";
import { useBotId } from "../stores/draft";

/** A box that marks what the entity finds, as you type. */
export function Finder({ entity, example = "" }: { entity: string; example?: string }): ReactElement {
  const bot = useBotId();
  const [text, setText] = useState(example);
  const {
    data: found,
    error,
    stale,
  } = useQuery("language.find", text.trim() ? { bot, entity, text } : undefined, { on: ["check"] });
  return (
    <Section title="See what it finds">
      <Input label="Text to search" placeholder="Type a sentence" data-own-undo value={text} onChange={setText} />
      {error && <Callout tone="bad">{error}</Callout>}
      {found && (
        <output className="card stack" aria-label="What it finds" aria-busy={stale}>
          <MarkedText text={text} marks={found} />
          <span className="row wrap">
            {found.length === 0 && <span className="soft small">It finds nothing in that.</span>}
            {found.map(({ start, value }) => (
              <Chip key={start} entity={entity}>
                {valueInWords(value)}
              </Chip>
            ))}
          </span>
        </output>
      )}
    </Section>
  );
}

export function EntityUses({ entity }: { entity: string }): ReactElement {
  const uses = useUsesOf("entity", entity);
  return (
    <Section title="Where it is used">
      {uses.length > 0 ? (
        <UseChips uses={uses} />
      ) : (
        <p className="soft">Nowhere yet. Insert it into a phrase with the + at the end of that field.</p>
      )}
    </Section>
  );
}
