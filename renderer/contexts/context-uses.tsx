import { Fragment, type ReactElement, useDeferredValue, useMemo } from "react";
import { conditionsOf } from "../../core/contexts/conditions";
import type { Use } from "../../core/edit/references";
import { Section } from "../controls/layout";
import { UseChips, useUsesOf } from "../forms/uses";
import { useDraft } from "../stores/draft";

/** Which listeners need or avoid a context, by default too, and what else names it. */
export function ContextUses({ name }: { name: string }): ReactElement {
  const listeners = useDeferredValue(useDraft((bot) => bot.listeners));
  const others = useUsesOf("context", name).filter(({ path }) => path[2] !== "in" && path[2] !== "notIn");
  const [needs, avoids] = useMemo(
    () =>
      (["in", "notIn"] as const).map((side) =>
        listeners.flatMap((listener, index): Use[] =>
          conditionsOf(listener)[side].includes(name)
            ? [
                {
                  kinds: ["context"],
                  name,
                  form: "name",
                  path: ["listeners", index, side],
                  owner: { kind: "listener", name: listener.id },
                },
              ]
            : [],
        ),
      ),
    [listeners, name],
  );
  const groups = Object.entries({
    "Needed by": needs ?? [],
    "Avoided by": avoids ?? [],
    "Entered or left by": others.filter(({ owner }) => owner.kind === "listener"),
    "Named in": others.filter(({ owner }) => owner.kind !== "listener"),
  }).filter(([, uses]) => uses.length > 0);
  return (
    <Section title="Where it is used">
      {groups.length === 0 ? (
        <p className="soft">Nowhere yet. Add it to a listener under “Where”.</p>
      ) : (
        <dl className="facts">
          {groups.map(([label, uses]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>
                <UseChips uses={uses} />
              </dd>
            </Fragment>
          ))}
        </dl>
      )}
    </Section>
  );
}
