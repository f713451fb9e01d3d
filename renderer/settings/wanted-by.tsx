import { Fragment, type ReactElement } from "react";
import type { Want } from "../../core/sources/wants";
import { Chip } from "../controls/chip";
import { Fold } from "../controls/layout";
import { goToPath } from "../stores/places";

const MOST_CHIPS = 12;
const MOST_LINES = 8;

/** The parts of the bot that want something, as chips that lead there. */
export function WantChips({ wants }: { wants: readonly Want[] }): ReactElement {
  const parts = [...new Map(wants.map(({ by, path }) => [by, path]))];
  return (
    <span className="row wrap small">
      <span className="soft">Wanted by</span>
      {parts.slice(0, MOST_CHIPS).map(([by, path]) => (
        <Chip key={by} onClick={() => goToPath(path)}>
          {by}
        </Chip>
      ))}
      {parts.length > MOST_CHIPS && <span className="soft">and {parts.length - MOST_CHIPS} more</span>}
    </span>
  );
}

/** The wants under each name that `nameOf` gives. It gives none for those to leave out. */
export function groupWants(
  wants: readonly Want[],
  nameOf: (wanted: Want["wanted"]) => string | undefined,
): Map<string, Want[]> {
  const groups = new Map<string, Want[]>();
  for (const want of wants) {
    const name = nameOf(want.wanted);
    if (name !== undefined && !groups.get(name)?.push(want)) groups.set(name, [want]);
  }
  return groups;
}

function Lines({ groups }: { groups: Array<[string, Want[]]> }): ReactElement {
  return (
    <dl className="facts wanted">
      {groups.map(([name, wants]) => (
        <Fragment key={name}>
          <dt className="mono">{name}</dt>
          <dd>
            <WantChips wants={wants} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** Each host or program, beside the parts of the bot that want it. */
export function WantedBy({ groups }: { groups: ReadonlyMap<string, Want[]> }): ReactElement {
  const all = [...groups];
  if (all.length === 0) return <p className="soft small">Nothing in this bot wants it.</p>;
  return (
    <>
      <Lines groups={all.slice(0, MOST_LINES)} />
      {all.length > MOST_LINES && (
        <Fold label={`And ${all.length - MOST_LINES} more`}>
          <Lines groups={all.slice(MOST_LINES)} />
        </Fold>
      )}
    </>
  );
}
